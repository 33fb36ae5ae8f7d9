package dev.seldom.internal.compile;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.SIPUSH;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The instructions of one generated method, whose arguments are the state vector and the frame. */
final class Body {
  /**
   * How many operands and steps a method may hold. None takes more than about 20 bytes, which keeps
   * the method well below the size that the JIT compiler skips.
   */
  private static final int CAPACITY = 224;

  /** The most parts that a long list is cut into. */
  static final int FAN_OUT = 16;

  private final ClassBuilder owner;
  private final MethodVisitor code;
  private int locals = 2;
  private int reserved;

  Body(ClassBuilder owner, MethodVisitor code) {
    this.owner = owner;
    this.code = code;
  }

  void write(int... opcodes) {
    for (int opcode : opcodes) {
      code.visitInsn(opcode);
    }
  }

  void push(int value) {
    if (value == (short) value) {
      code.visitIntInsn(SIPUSH, value);
    } else {
      code.visitLdcInsn(value);
    }
  }

  void push(long value) {
    code.visitLdcInsn(value);
  }

  void push(double value) {
    code.visitLdcInsn(value);
  }

  void pushFrame() {
    code.visitVarInsn(ALOAD, 1);
  }

  /** Pushes the state vector and an index, ready for a load or a store. */
  void pushPlace(int slot) {
    code.visitVarInsn(ALOAD, 0);
    push(slot);
  }

  /** Pushes a slot's value as a long. */
  void pushSlot(int slot) {
    pushPlace(slot);
    write(IALOAD, I2L);
  }

  /** Pops a long into a new local variable, and gives its number. */
  int keep() {
    locals += 2;
    store(locals - 2);
    return locals - 2;
  }

  void store(int local) {
    code.visitVarInsn(LSTORE, local);
  }

  void load(int local) {
    code.visitVarInsn(LLOAD, local);
  }

  void jump(int opcode, Label target) {
    code.visitJumpInsn(opcode, target);
  }

  void mark(Label label) {
    code.visitLabel(label);
  }

  /** Writes {@code first} where the jump is not taken, and {@code second} where it is. */
  void branch(int jump, Runnable first, Runnable second) {
    Label other = new Label();
    Label end = new Label();
    jump(jump, other);
    first.run();
    jump(GOTO, end);
    mark(other);
    second.run();
    mark(end);
  }

  void readFrameField(String name) {
    code.visitFieldInsn(GETFIELD, ClassBuilder.FRAME, name, "D");
  }

  void callFrame(String name, String descriptor) {
    code.visitMethodInsn(INVOKEVIRTUAL, ClassBuilder.FRAME, name, descriptor, false);
  }

  void callStatic(Class<?> type, String name, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, Type.getInternalName(type), name, descriptor, false);
  }

  /** Writes a part with so many operands or steps: here if there is room, or else in a method. */
  void place(int size, Type result, Consumer<Body> part) {
    Consumer<Body> reserving =
        body -> {
          body.reserved += size;
          part.accept(body);
        };
    if (reserved + size <= CAPACITY) {
      reserving.accept(this);
    } else {
      outline(result, reserving);
    }
  }

  /** Writes a step for each of any number of items, in order. */
  <T> void each(List<T> items, BiConsumer<Body, T> step) {
    if (items.size() <= FAN_OUT) {
      place(items.size(), Type.VOID_TYPE, body -> items.forEach(item -> step.accept(body, item)));
    } else {
      each(runs(items, FAN_OUT), (body, run) -> body.each(run, step));
    }
  }

  private void outline(Type result, Consumer<Body> part) {
    code.visitVarInsn(ALOAD, 0);
    pushFrame();
    owner.method(result, part).accept(code);
  }

  /** Cuts a list into at most this many runs of nearly equal length. */
  static <T> List<List<T>> runs(List<T> items, int most) {
    int length = (items.size() + most - 1) / most;
    List<List<T>> runs = new ArrayList<>();
    for (int i = 0; i < items.size(); i += length) {
      runs.add(items.subList(i, Math.min(items.size(), i + length)));
    }
    return runs;
  }
}
