package dev.seldom.parts;

/** Drops the items for which a bucket has no tokens. */
record Policer(TokenBucket bucket) implements Part<TokenBucket.Tokens> {
  @Override
  public TokenBucket.Tokens newState() {
    return new TokenBucket.Tokens();
  }

  @Override
  public void receive(TokenBucket.Tokens tokens, Item item, Context context) {
    if (bucket.waitFor(item, tokens, context.time()) > 0) {
      context.drop(item);
    } else {
      bucket.spend(item, tokens, context.time());
      context.send(item);
    }
  }
}
