package dev.seldom.cli;

import dev.seldom.cli.internal.output.Console;
import dev.seldom.cli.internal.output.ExitStatus;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** A few brief commands, from which the start script learns the classes worth archiving. */
final class Training {
  private static final String CHAIN =
      """
      ctmc const int K;
      module a x : [0..K]; [] x<K -> 1/2 : (x'=x+1); [go] x>0 -> 2 : (x'=x-1); endmodule
      module b y : bool; [go] true -> (y'=!y); endmodule
      rewards [go] y : 1; endrewards
      """;
  private static final String PROPERTIES =
      "P=? [F<=900 x=K]; P<0.5 [!y U x=K]; S=? [y]; R=? [C<=9]; R=? [F x=K]";

  private Training() {}

  public static void main(String[] arguments) throws IOException {
    Main.startQuickly();
    Path model = Files.createTempFile("seldom-training", ".yaml");
    // A file is no folder, so no plugin of the user's runs here.
    System.setProperty(PluginFolder.PROPERTY, model.toString());
    Path chain = Files.createTempFile("seldom-training", ".sm");
    try (InputStream text = Training.class.getResourceAsStream("training.yaml")) {
      Files.write(model, Objects.requireNonNull(text).readAllBytes());
      Interruption interruption = Interruption.install();
      PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
      Console console = new Console(nowhere, nowhere, true, interruption);
      String file = model.toString();
      Main.execute(console, "run", file, "--max-time=2s", "--seed=1", "--set=L=9", "--json");
      Main.execute(console, "run", file, "--max-time=1s", "--seed=1", "--question=overflow");
      Main.execute(console, "run", file, "--max-time=3s", "--seed=1", "--question=late");
      Files.writeString(chain, CHAIN);
      Main.execute(
          console,
          "run",
          chain.toString(),
          "--set=K=9",
          "--precision=1e-3",
          "--json",
          "--property",
          PROPERTIES);
      Main.execute(console, "compare", file, "--max-time=250ms", "--seed=1", "--precision=0.2");
      interruption.finish(ExitStatus.SUCCESS);
    } finally {
      Files.delete(model);
      Files.delete(chain);
    }
  }
}
