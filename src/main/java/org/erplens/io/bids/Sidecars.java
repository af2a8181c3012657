package org.erplens.io.bids;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.erplens.data.Amplitudes;
import org.erplens.data.Channel;
import org.erplens.data.ChannelNames;
import org.erplens.data.ChannelType;
import org.erplens.data.Epochs;
import org.erplens.data.Montage;
import org.erplens.data.Progress;
import org.erplens.data.RecordedReference;
import org.erplens.data.Recording;
import org.erplens.data.Signals;
import org.erplens.data.Step;
import org.erplens.io.Json;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.FileNames;
import org.erplens.io.parse.Sensors;
import org.erplens.io.parse.TextFile;
import org.erplens.io.sidecar.PositionFile;
import org.erplens.io.text.TextTable;
import org.erplens.util.Text;

/** The BIDS files that describe one recording, found by the principle of inheritance. */
public final class Sidecars {
  private static final int MOST_LEVELS = 4;

  private final List<Path> nearestFirst = new ArrayList<>();

  private Sidecars(Path file, BidsName name) throws IOException {

    Path folder = file.toAbsolutePath().normalize().getParent();
    for (int level = 0; folder != null && level < MOST_LEVELS; level++) {
      FileNames.list(folder).stream()
          .filter(
              sidecar ->
                  FileNames.endsWith(sidecar, List.of(".tsv", ".json"))
                      && BidsName.of(sidecar).filter(found -> found.appliesTo(name)).isPresent())
          .sorted(
              Comparator.comparingInt(
                  sidecar -> -BidsName.of(sidecar).orElseThrow().entities().size()))
          .forEach(nearestFirst::add);
      boolean within =
          FileNames.name(folder).matches("sub-.+|ses-.+|i?eeg|meg") && !BidsName.isRoot(folder);
      folder = within ? folder.getParent() : null;
    }
  }

  /** The sidecars of a file, if its name is one of BIDS. */
  public static Optional<Sidecars> of(Path file) throws IOException {
    Optional<BidsName> name = BidsName.ofData(file);
    return name.isPresent() ? Optional.of(new Sidecars(file, name.get())) : Optional.empty();
  }

  /** Every sidecar that is read. */
  public List<Path> files() {
    Stream<Path> tables =
        Stream.of("events.tsv", "channels.tsv", "electrodes.tsv", "participants.tsv")
            .flatMap(kind -> nearest(kind).stream());
    return Stream.concat(tables, Stream.concat(all("eeg.json"), all("coordsystem.json"))).toList();
  }

  public Optional<Path> events() {
    return nearest("events.tsv");
  }

  /** The sampling rate that the JSON sidecar states, or NaN. */
  public double rateHz() throws IOException {
    return Text.parse(setting("eeg.json", "SamplingFrequency"));
  }

  /** The unit that channels.tsv gives each of these channels, or empty text. */
  public List<String> units(List<Channel> channels) {
    Optional<TextTable> table = nearest("channels.tsv").map(file -> TextTable.read(file, "name"));
    List<Channel> listed =
        table.map(found -> found.column("name")).orElse(List.of()).stream()
            .map(Channel::named)
            .toList();
    List<String> units = table.map(found -> found.column("units?")).orElse(List.of());
    return channels.stream()
        .map(channel -> ChannelNames.indexOf(listed, channel.name()))
        .map(row -> row < 0 ? "" : units.get(row))
        .toList();
  }

  /** The data with the reference that the JSON sidecar states in their history. */
  public Signals withReference(Signals data) throws IOException {
    String stated = setting("eeg.json", "EEGReference").strip();
    if (stated.matches("(?i)|n/a|unknown|none")
        || !data.history().stream().allMatch(Amplitudes.UNCALIBRATED::equals)) {
      return data;
    }
    Step step = RecordedReference.step(stated);
    return data instanceof Recording recording
        ? recording.withStep(step)
        : data instanceof Epochs epochs ? epochs.withStep(step) : data;
  }

  public Optional<Path> participants() {
    return nearest("participants.tsv");
  }

  public Optional<Path> sessions() {
    return nearest("sessions.tsv");
  }

  /** The channels with the types, the status and the positions that the sidecars give them. */
  public List<Channel> describe(List<Channel> channels, Progress progress) throws IOException {
    List<Channel> described =
        nearest("channels.tsv").map(file -> typed(file, channels, progress)).orElse(channels);
    Optional<Path> electrodes = nearest("electrodes.tsv");
    if (electrodes.isEmpty()) {
      return described;
    }
    String system = Text.lower(setting("coordsystem.json", "EEGCoordinateSystem").strip());
    boolean xToNose =
        system.matches("ctf|eeglab.*|4dbti|kityokogawa")
            || (system.equals("other")
                && setting("coordsystem.json", "EEGCoordinateSystemDescription")
                    .matches("(?s).*\\bALS\\b.*"));
    List<Channel> placed = PositionFile.read(electrodes.get(), xToNose);
    List<Channel> known =
        placed.stream().filter(electrode -> electrode.position() != null).toList();
    if (!xToNose
        && system.matches("|other|n/a")
        && 2
                * known.stream()
                    .filter(electrode -> Montage.standard(electrode.name()).isPresent())
                    .count()
            < known.size()) {
      progress.warn(
          "Neither standard names nor a coordsystem.json tell the axes of "
              + FileNames.name(electrodes.get())
              + ". With x taken to point right and y to the nose, scalp maps may be turned.");
    }
    return PositionFile.assign(placed, described);
  }

  private static List<Channel> typed(Path file, List<Channel> channels, Progress progress) {
    TextTable table = TextTable.read(file, "name");
    List<String> names = table.column("name");
    List<Channel> listed = names.stream().map(Channel::named).toList();
    List<String> types = table.column("type");
    List<String> states = table.column("status");
    boolean unnamed = Channel.names(channels).equals(Channel.names(Channel.numbered(names.size())));
    List<Channel> typed = new ArrayList<>();
    List<String> unlisted = new ArrayList<>();
    for (Channel channel : channels) {
      int row = unnamed ? typed.size() : ChannelNames.indexOf(listed, channel.name());
      if (row < 0) {
        unlisted.add(channel.name());
        typed.add(channel);
        continue;
      }
      String channelName = unnamed ? names.get(row) : channel.name();
      ChannelType type =
          types.get(row).isEmpty() && !unnamed
              ? channel.type()
              : Sensors.channel(channelName, types.get(row)).type();
      typed.add(
          new Channel(
              channelName,
              type,
              channel.position(),
              channel.bad() || states.get(row).equalsIgnoreCase("bad")));
    }
    if (!unlisted.isEmpty()) {
      progress.warn(FileNames.name(file) + " does not list " + Faults.some(unlisted) + ".");
    }
    return typed;
  }

  /** A key's value in the nearest JSON sidecar that has it, or empty text. */
  private String setting(String kind, String key) throws IOException {
    for (Path file : all(kind).toList()) {
      JsonElement value = Json.parse(TextFile.read(file), JsonObject.class, file).get(key);
      if (value != null && value.isJsonPrimitive()) {
        return value.getAsString();
      }
    }
    return "";
  }

  private Optional<Path> nearest(String kind) {
    return all(kind).findFirst();
  }

  private Stream<Path> all(String kind) {
    return nearestFirst.stream().filter(file -> ("_" + FileNames.name(file)).endsWith("_" + kind));
  }
}
