package dev.seldom.prism.internal.syntax;

import dev.seldom.model.InputException;
import dev.seldom.toolkit.internal.text.Wording;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** A parser's place in a list of tokens. */
final class Tokens {

  private final List<Token> all;
  private final IntFunction<String> places;
  private final Token end;
  private int position;

  Tokens(Source source) {
    this(Lexer.tokens(source.text()), source.places());
  }

  Tokens(List<Token> all, IntFunction<String> places) {
    this.all = all;
    this.places = places;
    end = new Token(Token.Kind.END, "", all.isEmpty() ? 1 : all.get(all.size() - 1).line());
  }

  Token peek() {
    return peek(0);
  }

  Token peek(int ahead) {
    return position + ahead < all.size() ? all.get(position + ahead) : end;
  }

  Token next() {
    Token token = peek();
    position = Math.min(position + 1, all.size());
    return token;
  }

  /** The tokens that have not been taken. */
  List<Token> rest() {
    return all.subList(position, all.size());
  }

  boolean at(String spelling) {
    return peek().is(spelling);
  }

  boolean at(Token.Kind kind) {
    return peek().kind() == kind;
  }

  boolean accept(String spelling) {
    boolean found = at(spelling);
    position += found ? 1 : 0;
    return found;
  }

  void expect(String spelling) {
    if (accept(spelling)) {
      return;
    }
    // The line that lacks its semicolon is not the one on which that shows.
    if (spelling.equals(";") && position > 0 && all.get(position - 1).line() < peek().line()) {
      throw new InputException("';' is missing", "End the line with it")
          .at(places.apply(all.get(position - 1).line()));
    }
    throw unexpected("'" + spelling + "'");
  }

  void expectEnd() {
    if (!at(Token.Kind.END)) {
      throw error(quoted() + " is out of place", "Put an operator before it, or remove it");
    }
  }

  String name() {
    return take(Token.Kind.NAME, "a name");
  }

  String take(Token.Kind kind, String description) {
    if (!at(kind)) {
      throw unexpected(description);
    }
    return next().text();
  }

  /** The file and line of the next token. */
  String place() {
    return places.apply(peek().line());
  }

  InputException unexpected(String wanted) {
    String problem = at(Token.Kind.END) ? "the text ends too early" : quoted() + " is out of place";
    return error(problem, "PRISM wants " + wanted + " there");
  }

  InputException error(String problem, String remedy) {
    return new InputException(problem, remedy).at(place());
  }

  private String quoted() {
    String text = peek().spelling();
    if (Character.isISOControl(text.charAt(0))) {
      return String.format(Locale.ROOT, "the control character U+%04X", (int) text.charAt(0));
    }
    return Wording.quote(text);
  }
}
