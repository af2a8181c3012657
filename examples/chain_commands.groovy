// SciJava commands, each taking the output of the one before, with no file between.
// In Fiji's script editor, get the service with "#@ CommandService commands" instead of a new context.
import org.scijava.Context
import org.scijava.command.CommandService

context = new Context(CommandService)
commands = context.service(CommandService)
run = { name, inputs -> commands.run(commands.commands.find { it.name == name }, true, inputs).get() }

epochs = run("epoch", [input: new File(args[0]), classes: "standard;target"]).getOutput("epochs")
model = run("train", [image: epochs, model: "lda"]).getOutput("trainedModel")
attribution = run("explain", [input: args[1], trainedModel: model]).getOutput("attribution")

println "Axes: " + attribution.axes().collect { it.name() + " " + it.length() }
context.dispose()
