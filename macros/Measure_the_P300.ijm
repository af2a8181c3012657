// Epochs are ordinary stacks: measures the mean amplitude at Pz, 300 to 500 ms, in each class.
folder = getArgument();
if (folder == "") folder = getDirectory("Choose an empty folder to work in");
study = folder + "study";

run("Simulate ERP Study...", "output=&study subjects=1 trials=120 montage=8");
run("Cut Epochs...", "input=&study channels=Pz window=-0.2:0.8 baseline=-0.2:0");

// The image is calibrated in milliseconds.
from = 300; to = 500; y = 1;
toUnscaled(from, y);
toUnscaled(to, y);
makeRectangle(round(from), 0, round(to - from), 1);

print("Done: target " + meanOf("target") + " uV, standard " + meanOf("standard") + " uV");

// A slice's label reads "trial 12, sub-01, target".
function meanOf(class) {
  sum = 0; count = 0;
  for (slice = 1; slice <= nSlices; slice++) {
    setSlice(slice);
    if (endsWith(getInfo("slice.label"), ", " + class)) {
      sum += getValue("Mean");
      count++;
    }
  }
  return sum / count;
}
