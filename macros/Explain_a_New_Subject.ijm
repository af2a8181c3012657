// Trains on one subject, explains another's trials, and saves them with their overlay.
folder = getArgument();
if (folder == "") folder = getDirectory("Choose an empty folder to work in");
study = folder + "study";
model = folder + "p300.erpmodel";

run("Simulate ERP Study...", "output=&study subjects=2 trials=120 montage=8 distractors=false");
run("Train Decoder...", "input=[" + study + "/sub-01.npz] passes=15 output=&model");

// A command that is given no input takes the current image.
run("Cut Epochs...", "input=[" + study + "/sub-02.npz]");
trials = getTitle();
run("Explain Trials...", "model_file=&model method=saliency");

selectImage(trials);
run("Overlay Attributions...", "attributions=Attributions threshold=50 opacity=90");
saveAs("Tiff", folder + "explained.tif");
print("Done: " + Overlay.size + " trials have an overlay.");
