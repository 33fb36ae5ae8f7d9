package dev.seldom.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.Seldom;
import dev.seldom.model.InputException;
import dev.seldom.run.Findings;
import dev.seldom.spi.ResultWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The flags that write results to files. */
final class OutputFiles {
  final ExtensionFlags<ResultWriter, Path> flags =
      new ExtensionFlags<>(ResultWriter.class, ResultWriter::flag, Path.class);

  /** Refuses, before any work is done, a file that cannot be written or has another use. */
  void check(List<Path> inUse) throws IOException {
    List<Path> taken = new ArrayList<>(inUse);
    for (Path file : flags.given().values()) {
      for (Path other : taken) {
        if (isSame(file, other)) {
          throw unwritable(file, "the command uses it for something else");
        }
      }
      Path folder = file.toAbsolutePath().getParent();
      if (folder == null || Files.isDirectory(file)) {
        throw unwritable(file, "it is a folder");
      }
      if (!Files.isDirectory(folder)) {
        throw unwritable(file, "its folder does not exist");
      }
      if (!Files.isWritable(Files.exists(file) ? file : folder)) {
        throw unwritable(file, "permission is denied");
      }
      taken.add(file);
    }
  }

  void write(Seldom seldom, Findings findings) throws IOException {
    for (Map.Entry<String, Path> output : flags.given().entrySet()) {
      // Rendered first, so that a writer's fault does not destroy an older file.
      StringBuilder document = new StringBuilder();
      writer(seldom, output.getKey()).write(findings.withCommand(flags.command()), document);
      try {
        Files.write(output.getValue(), document.toString().getBytes(UTF_8));
      } catch (IOException e) {
        throw unwritable(output.getValue(), String.valueOf(e.getMessage()));
      }
    }
  }

  private static ResultWriter writer(Seldom seldom, String format) {
    return seldom.extensions(ResultWriter.class).stream()
        .filter(writer -> writer.name().equals(format))
        .findFirst()
        .orElseThrow(
            () -> new InputException("no plugin writes " + format, "Install one that does"));
  }

  private static boolean isSame(Path one, Path other) throws IOException {
    return (Files.exists(one) && Files.exists(other))
        ? Files.isSameFile(one, other)
        : one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  private static InputException unwritable(Path file, String cause) {
    return new InputException("the file cannot be written: " + cause, "Choose another")
        .at(file.toString());
  }
}
