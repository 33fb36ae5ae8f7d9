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
import java.util.stream.IntStream;
import org.objectweb.asm.Label;
import org.objectweb.asm.Type;

/** Writes actions as bytecode. */
final class ActionWriter {
  private static final String FAULT = Type.getDescriptor(InputException.class);

  /** How many operands' worth of code a step takes, such as a store with its range check. */
  private static final int STEP_SIZE = 3;

  private static final int LARGEST_IN_LOCALS = 16 * STEP_SIZE;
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
    if (action instanceof Action.Sequence sequence) {
      body.each(sequence.steps(), (part, step) -> new ActionWriter(program, part).write(step));
    } else if (action instanceof Action.Assign assign && sizeOf(assign) > LARGEST_IN_LOCALS) {
      assignInStages(assign);
    } else {
      int size = action instanceof Action.Assign assign ? sizeOf(assign) : STEP_SIZE;
      body.place(size, Type.VOID_TYPE, part -> new ActionWriter(program, part).writeStep(action));
    }
  }

  private int sizeOf(Action.Assign assign) {
    return assign.variables().stream()
        .mapToInt(variable -> STEP_SIZE + program.layout().sumsOf(variable.index()).length)
        .sum();
  }

  private void writeStep(Action action) {
    if (action instanceof Action.Assign assign) {
      assign(assign);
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

  /** The new values wait in the frame, so that several methods can compute them. */
  private void assignInStages(Action.Assign assign) {
    List<Integer> positions = IntStream.range(0, assign.variables().size()).boxed().toList();
    body.each(
        positions,
        (part, i) ->
            new ActionWriter(program, part)
                .stage(i, assign.variables().get(i), assign.values().get(i)));
    body.pushFrame();
    body.push(positions.size());
    body.callFrame("assignStaged", "(I)V");
  }

  private void stage(int position, Variable variable, Expr value) {
    body.place(
        STEP_SIZE,
        Type.VOID_TYPE,
        part -> {
          int local = new ActionWriter(program, part).checkedValue(variable, value);
          part.pushFrame();
          part.push(position);
          part.push(variable.index());
          part.load(local);
          part.callFrame("stage", "(IIJ)V");
        });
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
