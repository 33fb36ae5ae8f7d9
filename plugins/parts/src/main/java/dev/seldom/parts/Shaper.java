package dev.seldom.parts;

import dev.seldom.model.InputException;
import org.jspecify.annotations.Nullable;

/** Holds back the items of the store before it until a bucket has tokens for them. */
record Shaper(TokenBucket bucket) implements Store<TokenBucket.Tokens> {
  @Override
  public TokenBucket.Tokens newState() {
    return new TokenBucket.Tokens();
  }

  @Override
  public boolean pulls() {
    return true;
  }

  @Override
  public void offered(TokenBucket.Tokens tokens, Context context) {
    if (awaitTokens(tokens, context)) {
      context.offer();
    }
  }

  @Override
  public void handle(TokenBucket.Tokens tokens, Object event, Context context) {
    offered(tokens, context);
  }

  @Override
  public @Nullable Item peek(TokenBucket.Tokens tokens, Context context) {
    Item head = PriorityScheduler.first(0, context);
    return head != null && bucket.waitFor(head, tokens, context.time()) == 0 ? head : null;
  }

  @Override
  public Item take(TokenBucket.Tokens tokens, Context context) {
    Item item = context.take(PriorityScheduler.firstWithAnItem(0, context));
    bucket.spend(item, tokens, context.time());
    awaitTokens(tokens, context);
    return item;
  }

  /** Says whether the next item may go now, and otherwise schedules the moment when it may. */
  private boolean awaitTokens(TokenBucket.Tokens tokens, Context context) {
    Item head = PriorityScheduler.first(0, context);
    if (head == null) {
      return false;
    }
    double wait = bucket.waitFor(head, tokens, context.time());
    if (Double.isInfinite(wait)) {
      throw new InputException(
          "an item of size " + head.size() + " can never pass a shaper of depth " + bucket.depth(),
          "Make the depth at least the largest size");
    }
    context.cancel(tokens.wait);
    tokens.wait = wait > 0 ? context.after(wait, "tokens") : 0;
    return wait == 0;
  }
}
