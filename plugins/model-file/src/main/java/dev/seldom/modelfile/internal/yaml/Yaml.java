package dev.seldom.modelfile.internal.yaml;

import dev.seldom.model.InputException;
import java.util.Locale;
import java.util.Objects;
import java.util.function.IntFunction;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Parses a YAML text, and puts its syntax errors in plain words. */
public final class Yaml {
  private Yaml() {}

  /**
   * The text's only document.
   *
   * @param places the name of each line counted from 1, such as {@code model.yaml:12}
   */
  public static Field parse(String text, IntFunction<String> places) {
    YamlSource source = new YamlSource(text, places);
    // With a smaller buffer, the time to scan one long scalar grows with the square of its length.
    LoadSettings settings =
        LoadSettings.builder()
            .setBufferSize(text.length() + 1)
            .setCodePointLimit(Integer.MAX_VALUE)
            .build();
    try {
      ParserImpl parser = new ParserImpl(settings, new StreamReader(settings, untab(text)));
      return new Field(source, "", new TreeBuilder(source, parser).document());
    } catch (MarkedYamlEngineException e) {
      throw syntaxError(source, e);
    } catch (ReaderException e) {
      throw new InputException(
              String.format(Locale.ROOT, "there is a control character, U+%04X", e.getCodePoint()),
              "Remove it")
          .at(source.place(source.lineAt(text.indexOf(e.getCodePoint()))));
    } catch (YamlEngineException | IllegalArgumentException e) {
      throw new InputException("this is not valid YAML: " + e.getMessage(), "Check its syntax")
          .at(source.place(0));
    }
  }

  /** YAML allows a tab anywhere but in indentation; the parser refuses some of the others too. */
  private static String untab(String text) {
    char[] characters = text.toCharArray();
    for (int start = 0, end = 0; end <= characters.length; end++) {
      if (end == characters.length || characters[end] == '\n') {
        untab(characters, start, end);
        start = end + 1;
      }
    }
    return new String(characters);
  }

  private static void untab(char[] text, int start, int end) {
    int content = start;
    while (content < end && Character.isWhitespace(text[content])) {
      content++;
    }
    for (int i = content == end || text[content] == '#' ? start : content; i < end; i++) {
      text[i] = text[i] == '\t' ? ' ' : text[i];
    }
  }

  private static InputException syntaxError(YamlSource source, MarkedYamlEngineException e) {
    String context = Objects.requireNonNullElse(e.getContext(), "");
    int found = e.getProblemMark().map(Mark::getLine).orElse(0);
    int begun = e.getContextMark().map(Mark::getLine).orElse(found);
    String row = source.text().lines().skip(found).findFirst().orElse("");
    int line = found;
    String remedy = "Check the indentation, and put a text with special characters in quotes";
    if (e.getProblem().contains("TAB") || row.stripTrailing().matches(" *\t.*")) {
      remedy = "Indent with spaces, not tabs";
    } else if (context.contains("flow mapping") || context.contains("flow sequence")) {
      line = begun;
      remedy = "Close each { and [ that opens on this line, and put commas between the entries";
    } else if (context.contains("quoted scalar")) {
      line = begun;
      remedy = "Close the quote; write a text with backslashes in single quotes";
    } else if (context.contains("simple key")) {
      line = begun;
      remedy = "Put a colon and a space after the key";
    }
    return new InputException("this is not valid YAML: " + e.getProblem().strip(), remedy)
        .at(source.place(line));
  }
}
