package dev.seldom.internal.checkpoint;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.seldom.model.InputException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The file: its frame, its checksum, and its replacement in one step. */
final class CheckpointFile {
  private static final byte[] MAGIC = "seldom checkpoint\n".getBytes(US_ASCII);
  private static final int VERSION = 1;
  private static final int CHECKSUM_BYTES = 32;

  private final Path path;
  private final Identity identity;

  /** Left encoded, since a run needs only its own. */
  private final Map<String, byte[]> entries;

  private CheckpointFile(Path path, Identity identity, Map<String, byte[]> entries) {
    this.path = path;
    this.identity = identity;
    this.entries = entries;
  }

  /** Writes a file without entries, so that a place that cannot be written shows at once. */
  static CheckpointFile create(Path path, Identity identity) {
    CheckpointFile file = new CheckpointFile(path, identity, new LinkedHashMap<>());
    try {
      file.write();
    } catch (IOException e) {
      throw refusal(path, "the checkpoint cannot be written (" + e + ")", "Check its folder");
    }
    return file;
  }

  /** The checkpoint at this path; empty if there is no file, or one with nothing in it. */
  static Optional<CheckpointFile> read(Path path) {
    if (!Files.exists(path)) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(path)) {
      throw foreign(path);
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] start = in.readNBytes(MAGIC.length);
      if (start.length > 0 && !Arrays.equals(start, MAGIC)) {
        throw foreign(path);
      }
      return start.length == 0 ? Optional.empty() : Optional.of(parse(path, in.readAllBytes()));
    } catch (IOException e) {
      throw refusal(path, "the checkpoint cannot be read (" + e + ")", "Check its permissions");
    }
  }

  Identity identity() {
    return identity;
  }

  boolean has(String key) {
    return entries.containsKey(key);
  }

  Entry get(String key) {
    byte[] bytes = entries.get(key);
    try {
      return bytes == null ? Entry.EMPTY : Entry.read(new Decoder(bytes));
    } catch (IOException | IllegalArgumentException e) {
      throw damaged(path);
    }
  }

  /** Saves an entry. If that fails, the file is as it was. */
  void put(String key, Entry entry) throws IOException {
    entries.put(key, Encoder.encode(entry::write));
    write();
  }

  private static CheckpointFile parse(Path path, byte[] bytes) {
    int length = Math.max(0, bytes.length - CHECKSUM_BYTES);
    byte[] body = Arrays.copyOf(bytes, length);
    if (!Arrays.equals(Fingerprint.sha256(body), Arrays.copyOfRange(bytes, length, bytes.length))) {
      throw damaged(path);
    }
    try (Decoder in = new Decoder(body)) {
      int version = in.readInt();
      if (version != VERSION) {
        throw refusal(
            path,
            "the checkpoint has format " + version + ", which this Seldom does not know",
            "Update Seldom");
      }
      return new CheckpointFile(path, Identity.read(in), in.map(in::bytes));
    } catch (IOException e) {
      throw damaged(path);
    }
  }

  private void write() throws IOException {
    byte[] body =
        Encoder.encode(
            out -> {
              out.writeInt(VERSION);
              identity.write(out);
              out.map(entries, out::bytes);
            });
    Path target = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
    Path draft = Files.createTempFile(target.getParent(), target.getFileName() + ".", ".tmp");
    try {
      // Not a channel, which an interrupt would close just when the last save is due.
      try (FileOutputStream out = new FileOutputStream(draft.toFile())) {
        out.write(MAGIC);
        out.write(body);
        out.write(Fingerprint.sha256(body));
        out.getFD().sync();
      }
      Files.move(draft, target, ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static InputException foreign(Path path) {
    return refusal(path, "this is not a checkpoint", "Name another file");
  }

  private static InputException damaged(Path path) {
    return refusal(
        path,
        "the checkpoint is damaged",
        "Restore a copy of it, or name another file to start again");
  }

  static InputException refusal(Path path, String problem, String remedy) {
    return new InputException(problem, remedy).at(path.toString());
  }
}
