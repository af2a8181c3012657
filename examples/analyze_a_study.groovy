// The main job on a recording or a folder of them, with its results as objects.
// In Fiji's script editor, replace the two paths with your own.
import java.nio.file.Path
import org.erplens.library.ErpLens
import org.erplens.library.Settings

study = Path.of(args[0])
results = Path.of(args[2], "results")

settings = Settings.builder().addClass("standard").addClass("target").model("lda").option("other-models", "none").build()
analysis = ErpLens.of(settings).analyze(study, results)

println analysis.summary()
println "AUC: " + analysis.test().auc()
