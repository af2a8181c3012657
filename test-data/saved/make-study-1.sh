#!/bin/sh
# Made study-1/, the two models and their predictions. They stand for files that users have kept: do not make them again.
set -e
cd "$(dirname "$0")"
erplens=../../erplens
scratch=$(mktemp -d)
simulate() { "$erplens" simulate --subjects 1 --distractors false --blinks false --line-noise false "$@"; }
simulate --trials 30 --rate 64 --montage Fz,Cz,P3,Pz,P4,Oz --seed 1 --output "$scratch/oddball"
simulate --trials 20 --rate 100 --montage P4,Pz,P3,Cz,Fz --seed 2 --output "$scratch/search"
mkdir -p study-1
cp "$scratch"/oddball/*.npz study-1/oddball.npz
cp "$scratch"/search/*.npz study-1/search.npz
"$erplens" train --input study-1/oddball.npz --model eegnet --window 0:1 --passes 30 --patience 0 --output "$scratch/model-1.erpmodel"
cp "$scratch/model-1.erpmodel" .
"$erplens" predict --input study-1/search.npz --model-file model-1.erpmodel --output model-1-predictions.csv
"$erplens" train --input study-1/oddball.npz --model ensemble --passes 10 --output "$scratch/model-1-ensemble.erpmodel"
cp "$scratch/model-1-ensemble.erpmodel" .
"$erplens" predict --input study-1/search.npz --model-file model-1-ensemble.erpmodel --output model-1-ensemble-predictions.csv
rm -r "$scratch"
