package dev.seldom.toolkit.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seldom.model.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;

/** The one place where bytes become text. */
public final class TextFile {
  private static final int MEGABYTE = 1 << 20;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char REPLACEMENT = 0xFFFD;
  private static final char ZERO_WIDTH_SPACE = 0x200B;
  private static final char DOS_END_OF_FILE = 0x1A;

  private TextFile() {}

  /** The file's text in {@link #normalize normal form}. A fault in opening it has no place. */
  public static String read(Path file, int maxMegabytes) {
    if (Files.isDirectory(file)) {
      throw new InputException("'" + file + "' is a folder", "Name a file");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(maxMegabytes * MEGABYTE + 1);
    } catch (NoSuchFileException e) {
      throw new InputException("there is no file '" + file + "'", "Check its name and folder");
    } catch (AccessDeniedException e) {
      throw new InputException("'" + file + "' may not be read", "Check its permissions");
    } catch (IOException e) {
      throw new InputException(
          "'" + file + "' cannot be read (" + e.getMessage() + ")", "Check its name and folder");
    }
    if (bytes.length > maxMegabytes * MEGABYTE) {
      throw new InputException(
          "'" + file + "' is larger than the limit of " + maxMegabytes + " MB",
          "Check that it is the right file, or make it smaller");
    }
    String text = decode(bytes);
    if (text.indexOf(0) >= 0) {
      throw new InputException(
          "'" + file + "' is not a text file",
          "Save it as plain text, or as CSV from a spreadsheet");
    }
    return normalize(text);
  }

  /** The text with one kind of line end and of space, and one spelling of each accented letter. */
  public static String normalize(String text) {
    StringBuilder out = new StringBuilder(text.length());
    boolean ascii = true;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\r') {
        out.append(endsInLineFeed(text, i) ? "" : "\n");
      } else if (c >= 0x80 && Character.isSpaceChar(c)) {
        out.append(' ');
      } else if (c != BYTE_ORDER_MARK && c != ZERO_WIDTH_SPACE && c != DOS_END_OF_FILE) {
        out.append(c);
        ascii &= c < 0x80;
      }
    }
    return ascii ? out.toString() : Normalizer.normalize(out, Normalizer.Form.NFC);
  }

  /** A file converted to CRLF twice ends its lines in CR CR LF. */
  private static boolean endsInLineFeed(String text, int at) {
    return text.startsWith("\r\n", at) || text.startsWith("\r\r\n", at);
  }

  private static String decode(byte[] bytes) {
    Charset wide = wideEncoding(bytes);
    if (wide != null) {
      return new String(bytes, wide);
    }
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return decodeDamaged(bytes);
    }
  }

  /** UTF-8 with stray bytes, if its accents are at least as many as those; else a code page. */
  private static String decodeDamaged(byte[] bytes) {
    String codePage = decodeCodePage(bytes);
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int lead = 0;
    while (true) {
      int from = out.position();
      boolean stray = decoder.decode(in, out, true).isError();
      lead += signsOfUtf8(out.array(), from, out.position());
      if (!stray) {
        return lead >= 0 || out.get(0) == BYTE_ORDER_MARK ? out.flip().toString() : codePage;
      }
      out.put(codePage.charAt(in.position()));
      in.position(in.position() + 1);
      lead--;
    }
  }

  /**
   * Counts the characters that a code page would hardly spell by chance. It does spell lone letters
   * of other scripts, as where a closing quote follows an accented letter.
   */
  private static int signsOfUtf8(char[] text, int from, int to) {
    int signs = 0;
    for (int i = from; i < to; i++) {
      char c = text[i];
      boolean latinGreekOrSymbol =
          c < 0x180 || (c >= 0x300 && c < 0x3CA) || (c >= 0x1E00 && c < 0x2800);
      if (c >= 0x80 && (latinGreekOrSymbol || (i > from && text[i - 1] >= 0x80))) {
        signs++;
      }
    }
    return signs;
  }

  /** UTF-16 and UTF-32 show in a byte-order mark, or in the zeros around ASCII characters. */
  private static @Nullable Charset wideEncoding(byte[] bytes) {
    if (bytes.length < 4) {
      return null;
    }
    int head = ByteBuffer.wrap(bytes).getInt();
    if (head >>> 16 == 0) {
      return Charset.forName("UTF-32BE");
    } else if ((head & 0xFFFF) == 0) {
      return Charset.forName("UTF-32LE");
    } else if (head >>> 16 == 0xFFFE || (bytes[1] == 0 && bytes[0] != 0)) {
      return UTF_16LE;
    }
    return head >>> 16 == 0xFEFF || bytes[0] == 0 ? UTF_16BE : null;
  }

  /**
   * Which code page it is changes only how names look, never a number, provided that different
   * bytes stay different. So the five bytes that Windows-1252 lacks get letters of their own.
   */
  private static String decodeCodePage(byte[] bytes) {
    char[] text = new String(bytes, Charset.forName("windows-1252")).toCharArray();
    for (int i = 0; i < text.length; i++) {
      if (text[i] == REPLACEMENT) {
        text[i] = (char) (0x180 + Byte.toUnsignedInt(bytes[i]));
      }
    }
    return new String(text);
  }
}
