"""The public recordings that the accuracy benchmarks read. They belong to others and are not part of this project.

Put each into a subfolder of its name. Those marked "as published" need no change. The others are read in any format
that ERP Lens knows, with a subfolder for each person and events under the class names given here. Our figures are from
copies at 128 Hz. Run this file to list them.
"""
from collections import namedtuple

DataSet = namedtuple("DataSet", "classes part source")
SETS = {
    "bci2-iib": DataSet("standard=0;target=1", "as published: AAS010R01.mat, AAS010R02.mat, AAS011R01.mat, AAS011R02.mat and eloc64.txt",
                        "Wadsworth Center, BCI Competition II, set IIb (Blankertz et al. 2004); github.com/Ravi-ranjan1801/P300-BCI-Speller"),
    "gtec-speller": DataSet("standard=-1;target=1", "as published: S1.mat to S5.mat",
                            "g.tec, for the BR41N.IO hackathon; github.com/zhida-li/bci_P300_speller_hackathon"),
    "muse-p300": DataSet("standard=1;target=2", "as published: subject1 and subject2 of the visual P300",
                         "Alexandre Barachant and NeuroTechX; github.com/NeuroTechX/eeg-notebooks_v0.1"),
    "brain-invaders": DataSet("standard=1;target=2", "as published: subject_01_session_01.npz and .yml",
                              "Van Veen et al. (2019), GIPSA-lab; github.com/Marco-Congedo/Eegle.jl"),
    "guess-the-number": DataSet("standard;target", "ten children",
                                "Mouček et al. (2017); github.com/NEUROINFORMATICS-GROUP-FAV-KIV-ZCU/guess_the_number"),
    "inria-errp": DataSet("correct;error", "epochs of people 2, 6, 7, 11, 12 and 13",
                          "Perrin et al. (2012); github.com/ZofiaSamsel/P300_speller_machine_learning_classification"),
    "itba-errp": DataSet("correct;error", "people 2 to 6 and 8", "ITBA (2019); github.com/itba-proyecto-final/erp-classifier"),
    "muse-n170": DataSet("house;face", "people 1, 2, 3 and 11",
                         "Alexandre Barachant and NeuroTechX; github.com/NeuroTechX/eeg-notebooks_v0.1"),
    "bnci2015-003": DataSet("standard;target", "five people; the standards' onsets follow from the fixed flash interval",
                            "Guger et al. (2009); github.com/rafaelalejmarin/BCI-P300"),
    "physionet-hands": DataSet("rest;move=left,right", "people 1 to 3; the six runs in which one hand moves or is imagined to; 23 channels",
                               "Schalk et al. (2004), PhysioNet's eegmmidb; github.com/CkiChen/Mind-ID"),
    "eeglab-targets-rt": DataSet("target", "one person, with reaction times in the column rt",
                                 "SCCN, EEGLAB's tutorial; github.com/sccn/eeglab"),
}


def options(data, name):
    """The words that make ERP Lens read one set from the folder of all."""
    if not (data / name).is_dir():
        raise SystemExit(f"{data / name} is missing. It holds {SETS[name].part}. Source: {SETS[name].source}")
    files = [*sorted(data.glob("bci2-iib/AAS01[01]R0[12].mat")), "--subject-pattern", r"AAS(\d+)"] if name == "bci2-iib" else [data / name]
    return ["--input", *files, "--classes", SETS[name].classes]


if __name__ == "__main__":
    print(__doc__, *[f"{name}\n  {one.source}\n  {one.part}; classes {one.classes}" for name, one in SETS.items()], sep="\n")
