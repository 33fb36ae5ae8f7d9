package dev.seldom.modelfile.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Variable;
import dev.seldom.modelfile.internal.expression.Names;
import dev.seldom.modelfile.internal.times.MeasuredTimes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever the text, a reader gives a result or a clear error. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 1000);
  private static final List<String> PIECES =
      List.of(
          "0",
          "1",
          "-1",
          "0.5",
          "1e308",
          "1e-320",
          "2147483646",
          "1e",
          ".",
          ",",
          ";",
          "(",
          ")",
          "[",
          "]",
          "{",
          "}",
          "[]",
          "{}",
          ":",
          ": ",
          "- ",
          "? ",
          "\n",
          "  ",
          "\t",
          "'",
          "\"",
          "\\",
          "\\U",
          "&a ",
          "*a",
          "!",
          "|",
          ">",
          "#",
          "%",
          "<<",
          "~",
          "---",
          "+",
          "-",
          "*",
          "/",
          "^",
          "<",
          "==",
          " and ",
          "not ",
          "if(",
          "min(",
          "log(",
          "a",
          "b",
          "total",
          "infinite",
          "\u00e9",
          "\uD83D\uDE00",
          "\u0007");

  private final SplittableRandom random = new SplittableRandom(7);

  @Test
  void expressions() {
    Names names = new Names();
    names.define("a", new Variable("a", 0, 0, 0, 9));
    names.define("b", Expr.of(2));
    assertBothOutcomes(
        10 * ROUNDS, () -> jumble(1 + random.nextInt(6)), text -> names.read(text, at -> "here"));
  }

  @Test
  void models() throws IOException {
    List<List<String>> seeds = new ArrayList<>();
    for (Path file : FormatTest.frozen()) {
      seeds.add(List.of(Files.readString(file).split("(?<=[^\\w.-])|(?=[^\\w.-])", -1)));
    }
    assertBothOutcomes(ROUNDS, () -> mutate(pick(seeds)), Models::read);
  }

  @Test
  void measuredTimes(@TempDir Path folder) {
    List<String> seed = List.of("job;time\n1;0,5\n2;\"1,25\"\n".split("", -1));
    assertBothOutcomes(
        ROUNDS / 3,
        () -> mutate(seed),
        text -> {
          try {
            Path file = Files.writeString(folder.resolve("t.csv"), text);
            String column = pick(Arrays.asList("time", "2", null));
            assertThat(
                    Arrays.stream(new MeasuredTimes(file, column, null, null, null).read().times()))
                .allMatch(t -> t >= 0);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          } catch (InputException e) {
            throw e.at("the model's line");
          }
        });
  }

  private static void assertBothOutcomes(
      int rounds, Supplier<String> texts, Consumer<String> reader) {
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      String text = texts.get();
      try {
        reader.accept(text);
      } catch (InputException e) {
        refused++;
        assertThat(List.of(e.place(), e.problem(), e.remedy()))
            .as("%s for%n%s", e, text)
            .doesNotContain("");
        assertThat(e.getMessage()).as(text).doesNotContain("Exception", "java.", "org.snakeyaml");
      } catch (RuntimeException e) {
        throw new AssertionError("A crash on\n" + text, e);
      }
    }
    assertThat(refused).isBetween(rounds / 50, rounds - rounds / 50);
  }

  /** Replaces, drops or adds a few tokens. A word mostly gives way to a value or another word. */
  private String mutate(List<String> seed) {
    List<String> tokens = new ArrayList<>(seed);
    List<String> words = seed.stream().filter(token -> token.length() > 1).toList();
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      int at = random.nextInt(tokens.size());
      boolean isWord =
          !tokens.get(at).isEmpty() && Character.isLetterOrDigit(tokens.get(at).charAt(0));
      if (isWord && !words.isEmpty()) {
        tokens.set(at, random.nextBoolean() ? pick(words) : pick(PIECES.subList(0, 7)));
      } else {
        tokens.set(at, (random.nextBoolean() ? tokens.get(at) : "") + jumble(random.nextInt(2)));
      }
    }
    return String.join("", tokens);
  }

  private String jumble(int pieces) {
    return Stream.generate(() -> pick(PIECES)).limit(pieces).collect(Collectors.joining());
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
