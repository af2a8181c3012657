package org.erplens.io.matlab;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.UserError;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.array.ArrayGuess;
import org.erplens.io.array.Variable;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;
import org.erplens.util.Text;
import org.scijava.plugin.Plugin;

/** Reads MATLAB files. Fields of structures and cells count as variables under their full names. */
@Plugin(type = FormatReader.class, name = "matlab", label = "MATLAB")
public final class MatlabReader implements FormatReader {
  private static final String FORMAT = "a MATLAB file";
  private static final int SMALL_BYTES = 1 << 18;

  @Override
  public List<String> extensions() {
    return List.of(".mat");
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    return MatFiles.read(
        file,
        FORMAT,
        progress,
        variables -> {
          if (EeglabSet.isIn(variables) && settings.signal().isEmpty()) {
            return EeglabSet.read(variables, file, settings, progress);
          }
          Optional<MatValue> structure = FieldTrip.find(variables, settings);
          return structure.isPresent()
              ? FieldTrip.read(structure.get(), variables, settings, progress)
              : ArrayGuess.read(flatten(variables), file, settings, progress);
        });
  }

  @Override
  public boolean isRecording(Path file) throws IOException {
    return Files.size(file) > SMALL_BYTES
        || MatFiles.read(
            file,
            FORMAT,
            Progress.NONE,
            variables ->
                FieldTrip.find(variables, ReadSettings.DEFAULT).isPresent()
                    || ArrayGuess.holdsSignal(flatten(variables)));
  }

  @Override
  public List<Path> companions(Path file) throws IOException {
    return ArrayGuess.companions(file);
  }

  private static List<Variable> flatten(MatValue variables) {
    List<Variable> all = new ArrayList<>();
    AtomicInteger visited = new AtomicInteger();
    variables.fields().forEach(name -> add(name, variables.field(name), 0, visited, all));
    return all;
  }

  private static void add(
      String name, MatValue value, int depth, AtomicInteger visited, List<Variable> all) {
    Limits.checkNesting(depth);
    if (visited.incrementAndGet() > Limits.VARIABLES) {
      throw Faults.unsupported("more than " + Limits.VARIABLES + " arrays");
    }
    switch (value.kind()) {
      case NUMBERS -> all.add(new MatVariable(name, value));
      case CHARS -> all.add(new Words(name, value.lines()));
      case CELLS ->
          addEach(
              name,
              value.size(),
              value::cell,
              index -> name + "{" + (index + 1) + "}",
              depth,
              visited,
              all);
      case STRUCTS -> {
        for (String field : value.fields()) {
          addEach(
              name + "." + field,
              value.size(),
              index -> value.field(field, index),
              index -> name + "(" + (index + 1) + ")." + field,
              depth,
              visited,
              all);
        }
      }
      case NOTHING -> {}
    }
  }

  /** Several words or single numbers make one variable. Anything larger makes one of each. */
  private static void addEach(
      String name,
      int count,
      IntFunction<MatValue> item,
      IntFunction<String> itemName,
      int depth,
      AtomicInteger visited,
      List<Variable> all) {
    Limits.checkEvents(count);
    List<MatValue> items = IntStream.range(0, count).mapToObj(item).toList();
    if (count > 1
        && items.stream()
            .allMatch(
                value ->
                    value.kind() == MatValue.Kind.CHARS
                        || (value.size() <= 1 && value.kind() != MatValue.Kind.STRUCTS))) {
      all.add(new Words(name, items.stream().map(MatValue::text).toList()));
      return;
    }
    if (count > 1 && name.matches("(.*\\.)?(trial|time)") && Stacked.fits(items)) {
      all.add(new MatVariable(name, new Stacked(items)));
      return;
    }
    for (int index = 0; index < count; index++) {
      add(count == 1 ? name : itemName.apply(index), items.get(index), depth + 1, visited, all);
    }
  }

  private record Words(String name, List<String> strings) implements Variable {
    @Override
    public int[] shape() {
      return new int[] {strings.size()};
    }

    @Override
    public boolean columnMajor() {
      return true;
    }

    @Override
    public boolean numeric() {
      return false;
    }

    @Override
    public double[] numbers() {
      return strings.stream().mapToDouble(Text::parse).toArray();
    }

    @Override
    public Cursor open() {
      throw UserError.of(
          describe() + " holds text, not samples.", "Name another variable with --signal.");
    }
  }
}
