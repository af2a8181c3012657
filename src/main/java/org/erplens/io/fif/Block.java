package org.erplens.io.fif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.erplens.data.Progress;
import org.erplens.io.parse.BinaryFile;
import org.erplens.io.parse.Faults;
import org.erplens.io.parse.Limits;

/** A block of a FIF file: its tags, and the blocks within it. */
record Block(int kind, List<Tag> tags, List<Block> children) {
  private static final int TAG_BYTES = 16;

  /** The kind of the root of a file that ends before all its blocks do. */
  private static final int CUT_OFF = -1;

  /** The whole file as one block. */
  static Block root(BinaryFile file, Progress progress) throws IOException {
    if (file.size() < TAG_BYTES || file.read(0, 4).getInt() != Fif.FILE_ID) {
      throw Faults.foreign("a FIF file");
    }
    Block root = new Block(0, new ArrayList<>(), new ArrayList<>());
    Deque<Block> open = new ArrayDeque<>(List.of(root));
    Set<Long> jumps = new HashSet<>();
    long position = 0;
    for (int count = 0; position >= 0 && position + TAG_BYTES <= file.size(); count++) {
      progress.checkCancelled();
      ByteBuffer head = file.read(position, TAG_BYTES);
      int size = head.getInt(8);
      int next = head.getInt(12);
      if (head.getLong(0) == 0 && head.getLong(8) == 0) {
        // A crash can leave the end of a file as zeros.
        break;
      } else if (size < 0 || count > Limits.EVENTS || (next > 0 && !jumps.add((long) next))) {
        throw Faults.damaged("its items do not follow one another");
      }
      position += TAG_BYTES;
      Tag tag =
          new Tag(
              file,
              head.getInt(0),
              head.getInt(4),
              position,
              Math.min(size, file.size() - position),
              size);
      if (tag.kind() == Fif.BLOCK_START && tag.bytes() >= 4) {
        Block block =
            new Block(file.read(position, 4).getInt(), new ArrayList<>(), new ArrayList<>());
        open.getFirst().children().add(block);
        open.push(block);
        Limits.checkNesting(open.size());
      } else if (tag.kind() == Fif.BLOCK_END && open.size() > 1) {
        open.pop();
      } else {
        open.getFirst().tags().add(tag);
      }
      position = next == 0 ? position + size : next;
    }
    return open.size() > 1 ? new Block(CUT_OFF, root.tags(), root.children()) : root;
  }

  /** Whether this root is that of a file which ends early. */
  boolean cutOff() {
    return kind == CUT_OFF;
  }

  /** The blocks of a kind at any depth, in the file's order. */
  Stream<Block> all(int wanted) {
    return children.stream()
        .flatMap(child -> child.kind == wanted ? Stream.of(child) : child.all(wanted));
  }

  /** The first block of a kind at any depth, or an empty one. */
  Block first(int wanted) {
    return all(wanted).findFirst().orElse(new Block(wanted, List.of(), List.of()));
  }

  Optional<Tag> tag(int wanted) {
    return tags.stream().filter(tag -> tag.kind() == wanted).findFirst();
  }

  double[] numbers(int wanted) throws IOException {
    Optional<Tag> tag = tag(wanted);
    return tag.isPresent() ? tag.get().numbers() : new double[0];
  }

  double number(int wanted, double fallback) throws IOException {
    return Arrays.stream(numbers(wanted)).findFirst().orElse(fallback);
  }

  String text(int wanted) throws IOException {
    Optional<Tag> tag = tag(wanted);
    return tag.isPresent() ? tag.get().text() : "";
  }

  /** A list of names, which are joined by colons. */
  List<String> names(int wanted) throws IOException {
    String text = text(wanted);
    return text.isEmpty()
        ? List.of()
        : Arrays.stream(text.split(":", -1)).map(name -> name.replace("{COLON}", ":")).toList();
  }
}
