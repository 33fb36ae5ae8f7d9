package dev.seldom.internal.compile;

import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFGE;
import static org.objectweb.asm.Opcodes.IFGT;
import static org.objectweb.asm.Opcodes.L2I;
import static org.objectweb.asm.Opcodes.LADD;
import static org.objectweb.asm.Opcodes.LCMP;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LCONST_1;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LSUB;

import dev.seldom.model.Action;
import dev.seldom.model.Expr;
import dev.seldom.model.InputException;
import dev.seldom.model.Variable;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes actions as bytecode. */
final class ActionWriter {
  private static final String FAULT = Type.getDescriptor(InputException.class);
  private static final int MOST_STEPS = 16;
  private static final long MOST_REPEATS = 100_000_000;

  private final Program program;
  private final Body body;
  private final ExprWriter expressions;

  ActionWriter(Program program, Body body) {
    this.program = program;
    this.body = body;
    this.expressions = new ExprWriter(program.layout(), body);
  }

  void write(Action action) {
    if (action.flatten().limit(MOST_STEPS + 1).count() <= MOST_STEPS) {
      writeHere(action);
    } else {
      body.outline(Type.VOID_TYPE, part -> new ActionWriter(program, part).writeHere(action));
    }
  }

  private void writeHere(Action action) {
    if (action instanceof Action.Assign assign) {
      assign(assign);
    } else if (action instanceof Action.Sequence sequence) {
      Body.runs(sequence.steps(), MOST_STEPS)
          .forEach(run -> write(Action.of(run.toArray(Action[]::new))));
    } else if (action instanceof Action.If choice) {
      expressions.test(choice.condition());
      body.branch(IFEQ, () -> write(choice.then()), () -> write(choice.otherwise()));
    } else if (action instanceof Action.While loop) {
      repeat(loop);
    } else if (action instanceof Action.Emit emit) {
      body.pushFrame();
      body.push(program.indexOf(emit.signal()));
      expressions.real(emit.value());
      body.callFrame("emit", "(ID)V");
    } else if (action instanceof Action.Fail failure) {
      body.pushFrame();
      body.push(program.indexOf(failure));
      body.callFrame("failure", "(I)" + FAULT);
      body.write(ATHROW);
    }
  }

  private void assign(Action.Assign assign) {
    List<Variable> variables = assign.variables();
    int[] values = new int[variables.size()];
    Arrays.setAll(values, i -> checkedValue(variables.get(i), assign.values().get(i)));
    for (int i = 0; i < values.length; i++) {
      store(variables.get(i).index(), values[i]);
    }
  }

  /** Computes a new value into a local variable, and gives that local's number. */
  private int checkedValue(Variable variable, Expr value) {
    if (ExprWriter.isWhole(value)) {
      expressions.natural(value);
    } else {
      body.pushFrame();
      expressions.real(value);
      body.push(variable.index());
      body.callFrame("whole", "(DI)J");
    }
    int local = body.keep();
    // (value - min) | (max - value) is negative outside the range.
    body.load(local);
    body.push((long) variable.min());
    body.write(LSUB);
    body.push((long) variable.max());
    body.load(local);
    body.write(LSUB, LOR, LCONST_0, LCMP);
    Label inRange = new Label();
    body.jump(IFGE, inRange);
    body.pushFrame();
    body.push(variable.index());
    body.load(local);
    body.callFrame("outOfRange", "(IJ)" + FAULT);
    body.write(ATHROW);
    body.mark(inRange);
    return local;
  }

  private void store(int variable, int local) {
    for (int sum : program.layout().sumsOf(variable)) {
      body.pushPlace(sum);
      body.pushFrame();
      body.pushSlot(sum);
      body.load(local);
      body.write(LADD);
      body.pushSlot(variable);
      body.write(LSUB);
      body.callFrame("checkedSum", "(J)I");
      body.write(IASTORE);
    }
    body.pushPlace(variable);
    body.load(local);
    body.write(L2I, IASTORE);
  }

  private void repeat(Action.While loop) {
    Label top = new Label();
    Label end = new Label();
    body.push(MOST_REPEATS);
    int left = body.keep();
    body.mark(top);
    expressions.test(loop.condition());
    body.jump(IFEQ, end);
    write(loop.body());
    body.load(left);
    body.write(LCONST_1, LSUB, DUP2);
    body.store(left);
    body.write(L2I);
    body.jump(IFGT, top);
    body.pushFrame();
    body.callFrame("endlessLoop", "()" + FAULT);
    body.write(ATHROW);
    body.mark(end);
  }
}
