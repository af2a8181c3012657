package org.erplens.io.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.erplens.data.Channel;
import org.erplens.data.Progress;
import org.erplens.data.Signals;
import org.erplens.data.Text;
import org.erplens.data.TimeAxis;
import org.erplens.io.FormatReader;
import org.erplens.io.ReadSettings;
import org.erplens.io.parse.Faults;
import org.scijava.plugin.Plugin;

/** Reads NumPy's {@code .npz} archives and single {@code .npy} arrays. */
@Plugin(type = FormatReader.class, name = "numpy", label = "NumPy")
public final class NumpyReader implements FormatReader {
  @Override
  public List<String> extensions() {
    return List.of(".npz", ".npy");
  }

  @Override
  public Signals read(Path file, ReadSettings settings, Progress progress) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<Variable> all = new ArrayList<>();
      for (ZipEntry entry : Collections.list(zip.entries())) {
        all.add(
            new NpyArray(
                entry.getName().replace(".npy", ""),
                () -> zip.getInputStream(entry),
                entry.getSize()));
      }
      Variables arrays = new Variables(all);
      StoredLayout layout = new StoredLayout(arrays, file);
      Variable data =
          arrays.find("data", "X").orElseThrow(() -> Faults.damaged("it has no array 'data'"));
      int[] shape = data.shape();
      List<float[]> planes =
          Gather.planes(data, IntStream.range(0, shape.length).toArray(), progress);
      double rateHz = Faults.rateOr(arrays.number("sfreq"), settings.rateHz());
      List<Channel> channels =
          layout.channels(arrays.strings("ch_names"), shape[shape.length == 2 ? 0 : 1]);
      if (shape.length == 2) {
        return layout.recording(
            planes.get(0), rateHz, channels, layout.listsEvents() ? layout.events() : List.of());
      }
      double start = arrays.number("tmin");
      return layout.trials(
          planes,
          new TimeAxis(Double.isNaN(start) ? 0 : start, rateHz, shape[shape.length - 1]),
          arrays.strings("freqs").stream().map(Text::parse).toList(),
          channels,
          arrays.strings("labels", "y"));
    }
  }
}
