package dev.seldom.internal.compile;

import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCMPL;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.L2D;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LNEG;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSUB;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;

import dev.seldom.model.Expr;
import dev.seldom.model.Operator;
import dev.seldom.model.Variable;
import java.util.List;
import java.util.function.Consumer;
import org.objectweb.asm.Type;

/**
 * Writes expressions as bytecode. Whole numbers are longs, and conditions on them are computed
 * without branches, which a processor could not predict in a random run.
 */
final class ExprWriter {
  private static final int MOST_OPERANDS = 64;

  private final StateLayout layout;
  private final Body body;

  ExprWriter(StateLayout layout, Body body) {
    this.layout = layout;
    this.body = body;
  }

  /** Whether the expression is computed as a long. Products are not, since they could overflow. */
  static boolean isWhole(Expr expression) {
    if (expression instanceof Expr.Apply apply) {
      List<Expr> operands = apply.operands();
      return switch (apply.operator()) {
        case ADD, SUBTRACT, MIN, MAX, ABS -> operands.stream().allMatch(ExprWriter::isWhole);
        case IF -> isWhole(operands.get(1)) && isWhole(operands.get(2));
        default -> apply.operator().isCondition();
      };
    }
    return expression instanceof Variable
        || (expression instanceof Expr.Constant c && c.value() == (int) c.value());
  }

  /** Pushes the value as a double. */
  void real(Expr expression) {
    if (expression instanceof Expr.Constant constant) {
      body.push(constant.value());
    } else {
      natural(expression);
      if (isWhole(expression)) {
        body.write(L2D);
      }
    }
  }

  /** Pushes the value as a long if it {@link #isWhole}, and otherwise as a double. */
  void natural(Expr expression) {
    int slot = layout.slotOf(expression);
    if (slot >= 0) {
      body.pushSlot(slot);
    } else if (expression instanceof Expr.Apply apply) {
      applyInParts(apply);
    } else if (expression instanceof Expr.Constant constant) {
      if (isWhole(constant)) {
        body.push((long) constant.value());
      } else {
        body.push(constant.value());
      }
    } else {
      askFrame(expression);
    }
  }

  /** Pushes an int that is 0 if the expression is false. */
  void test(Expr expression) {
    natural(truth(expression));
    body.write(L2I);
  }

  private static Expr truth(Expr expression) {
    return expression.isCondition()
        ? expression
        : new Expr.Apply(Operator.NOT_EQUAL, List.of(expression, Expr.of(0)));
  }

  private void askFrame(Expr leaf) {
    body.pushFrame();
    if (leaf instanceof Expr.Reading reading) {
      body.push(reading.gauge());
      body.callFrame("gauge", "(I)D");
    } else if (leaf instanceof Expr.Age age) {
      body.push(age.clock());
      body.callFrame("age", "(I)D");
    } else if (leaf instanceof Expr.Time) {
      body.callFrame("time", "()D");
    } else {
      body.readFrameField("signalValue");
    }
  }

  private void applyInParts(Expr.Apply apply) {
    Expr.Apply grouped =
        apply.operands().size() <= MOST_OPERANDS
            ? apply
            : new Expr.Apply(
                apply.operator(),
                Body.runs(apply.operands(), Body.FAN_OUT).stream()
                    .<Expr>map(run -> new Expr.Apply(apply.operator(), run))
                    .toList());
    body.place(
        grouped.operands().size() + 1,
        isWhole(apply) ? Type.LONG_TYPE : Type.DOUBLE_TYPE,
        part -> new ExprWriter(layout, part).apply(grouped));
  }

  private void apply(Expr.Apply apply) {
    List<Expr> operands = apply.operands();
    Operator operator = apply.operator();
    boolean whole = isWhole(apply);
    Consumer<Expr> operand = whole ? this::natural : this::real;
    switch (operator) {
      case ADD -> fold(operands, operand, () -> body.write(whole ? LADD : DADD));
      case SUBTRACT -> fold(operands, operand, () -> body.write(whole ? LSUB : DSUB));
      case MULTIPLY -> fold(operands, operand, () -> body.write(DMUL));
      case DIVIDE -> fold(operands, operand, () -> body.write(DDIV));
      case POWER -> fold(operands, operand, () -> body.callStatic(Math.class, "pow", "(DD)D"));
      case MIN, MAX ->
          fold(
              operands,
              operand,
              () ->
                  body.callStatic(
                      whole ? Frame.class : Math.class,
                      operator.symbol(),
                      whole ? "(JJ)J" : "(DD)D"));
      case AND -> fold(operands, e -> natural(truth(e)), () -> body.write(LAND));
      case OR -> fold(operands, e -> natural(truth(e)), () -> body.write(LOR));
      case NOT -> compare(Operator.EQUAL, operands.get(0), Expr.of(0));
      case LESS, AT_MOST, EQUAL, NOT_EQUAL, AT_LEAST, GREATER ->
          compare(operator, operands.get(0), operands.get(1));
      case ABS, FLOOR, CEIL, EXP, LOG, SQRT -> {
        operand.accept(operands.get(0));
        body.callStatic(Math.class, operator.symbol(), whole ? "(J)J" : "(D)D");
      }
      case IF -> {
        test(operands.get(0));
        body.branch(
            IFEQ, () -> operand.accept(operands.get(1)), () -> operand.accept(operands.get(2)));
      }
    }
  }

  private static void fold(List<Expr> operands, Consumer<Expr> push, Runnable combine) {
    push.accept(operands.get(0));
    for (Expr operand : operands.subList(1, operands.size())) {
      push.accept(operand);
      combine.run();
    }
  }

  private void compare(Operator operator, Expr left, Expr right) {
    if (isWhole(left) && isWhole(right)) {
      compareWholes(operator, left, right);
      return;
    }
    real(left);
    real(right);
    // The choice of comparison makes everything but != false for NaN, as in Java.
    body.write(operator == Operator.LESS || operator == Operator.AT_MOST ? DCMPG : DCMPL);
    int whenFalse =
        switch (operator) {
          case LESS -> IFGE;
          case AT_MOST -> IFGT;
          case EQUAL -> IFNE;
          case NOT_EQUAL -> IFEQ;
          case AT_LEAST -> IFLT;
          default -> IFLE;
        };
    body.branch(whenFalse, () -> body.write(LCONST_1), () -> body.write(LCONST_0));
  }

  /** Takes the answer from the sign bit of the difference d; d | -d is negative unless d is 0. */
  private void compareWholes(Operator operator, Expr left, Expr right) {
    boolean swap = operator == Operator.GREATER || operator == Operator.AT_MOST;
    natural(swap ? right : left);
    natural(swap ? left : right);
    body.write(LSUB);
    if (operator == Operator.EQUAL || operator == Operator.NOT_EQUAL) {
      body.write(DUP2, LNEG, LOR);
    }
    body.push(63);
    body.write(LUSHR);
    if (operator == Operator.EQUAL
        || operator == Operator.AT_LEAST
        || operator == Operator.AT_MOST) {
      body.write(LCONST_1, LXOR);
    }
  }
}
