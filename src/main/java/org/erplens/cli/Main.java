package org.erplens.cli;

import java.io.PrintStream;
import java.util.List;
import org.erplens.command.Commands;
import org.erplens.command.LensCommand;
import org.erplens.command.Style;
import org.erplens.data.Cancelled;
import org.erplens.data.UserError;
import org.erplens.decoder.engine.Glibc;
import org.erplens.runtime.ConsoleProgress;
import org.erplens.runtime.Version;
import org.erplens.study.options.Option;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * {@code erplens COMMAND --option value}. Exits with 0, with 2 for bad input, and with 1 for a bug.
 */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    Glibc.tuneOnceStarted();
    System.exit(run(List.of(arguments), System.out, System.err));
  }

  /** Runs one command line and returns its exit code. */
  public static int run(List<String> arguments, PrintStream out, PrintStream err) {
    try {
      String first = arguments.isEmpty() ? "--help" : arguments.get(0);
      switch (first) {
        case "--version", "-V" -> out.println("ERP Lens " + Version.NUMBER);
        case "--help", "-h", "help" ->
            out.print(
                arguments.size() > 1
                    ? Usage.of(Commands.create(arguments.get(1)))
                    : Usage.overview());
        default ->
            runCommand(Commands.create(first), arguments.subList(1, arguments.size()), out, err);
      }
      return 0;
    } catch (UserError error) {
      err.println("Error: " + error.getMessage());
      return 2;
    } catch (Cancelled cancelled) {
      err.println(cancelled.getMessage());
      return 130;
    } catch (RuntimeException | LinkageError bug) {
      err.println(
          "This is a bug in ERP Lens " + Version.NUMBER + ". Please report it with these lines:");
      bug.printStackTrace(err);
      return 1;
    }
  }

  private static void runCommand(
      LensCommand command, List<String> arguments, PrintStream out, PrintStream err) {
    ParseResult parsed = parse(command, arguments);
    if (parsed.isUsageHelpRequested()) {
      out.print(Usage.of(command));
      return;
    }
    for (Option option : command.options()) {
      String flag = "--" + option.flag();
      if (parsed.hasMatchedOption(flag)) {
        List<String> values = parsed.matchedOption(flag).stringValues();
        command.with(option.flag(), String.join(String.valueOf(Style.PATH_SEPARATOR), values));
      } else if (option.has(Style.NEEDED_WITHOUT_WINDOWS)) {
        throw UserError.of(
            "The command " + command.name() + " needs " + flag + ".", option.description());
      }
    }
    String text = command.requireFiles().reportingTo(new ConsoleProgress(err)).call().toString();
    if (!text.isEmpty()) {
      out.println(text);
    }
  }

  private static ParseResult parse(LensCommand command, List<String> arguments) {
    try {
      return new CommandLine(Usage.spec(command))
          .setExpandAtFiles(false)
          .parseArgs(arguments.toArray(String[]::new));
    } catch (ParameterException failure) {
      String remedy = "See erplens " + command.name() + " --help.";
      if (failure instanceof UnmatchedArgumentException unmatched
          && !unmatched.getSuggestions().isEmpty()) {
        remedy = "Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "? " + remedy;
      }
      throw UserError.of(failure.getMessage() + ".", remedy);
    }
  }
}
