// From recordings to a report, and a number from the results back into the macro.
// It simulates a small study first; for your own, set "study" to its folder.
folder = getArgument();
if (folder == "") folder = getDirectory("Choose an empty folder to work in");
study = folder + "study";
results = folder + "results";

run("Simulate ERP Study...", "output=&study subjects=1 trials=80 montage=8");
run("Analyze ERP Study...", "input=&study classes=[standard=standard;target=target] folds=2 passes=10 output=&results");

// These calls need no window, so the macro also runs headless.
results_of = "org.erplens.imagej.Results.";
tested = call(results_of + "size", results + "/predictions.csv");
print("The verdict is '" + call(results_of + "finding", "verdict") + "'.");
print("Done: " + tested + " trials were tested. The report is " + results + "/report.html");
