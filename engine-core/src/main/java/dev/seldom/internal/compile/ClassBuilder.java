package dev.seldom.internal.compile;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SUPER;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DRETURN;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.seldom.model.InputException;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Assembles a {@link Code} class: a static method for each routine, and a switch to reach them. */
final class ClassBuilder {
  static final String FRAME = Type.getInternalName(Frame.class);

  private static final String CODE = Type.getInternalName(Code.class);
  private static final String NAME = CODE + "$Generated";
  private static final String PARAMETERS = "([IL" + FRAME + ";)";

  /** A power of 4 that keeps the switch small enough for the JIT compiler. */
  private static final int ROUTINES_PER_CLASS = 256;

  /** HotSpot's HugeMethodLimit: it never compiles a method of more bytes than this. */
  private static final int LARGEST_METHOD = 8000;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private int methods;

  private ClassBuilder() {
    writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, CODE, null);
  }

  /** Compiles routines. The body of each leaves a double on the stack. */
  static Code compile(int routines, BiConsumer<Integer, Body> write) {
    for (int perClass = ROUTINES_PER_CLASS; perClass > 0; perClass /= 4) {
      try {
        return compile(routines, perClass, write);
      } catch (ClassTooLargeException tooManyConstants) {
        // Fewer routines to a class may fit.
      }
    }
    throw new InputException(
        "an expression or the action of an event is too large to compile",
        "Keep each below about 30,000 different numbers and 100,000 terms");
  }

  private static Code compile(int routines, int perClass, BiConsumer<Integer, Body> write) {
    if (routines <= perClass) {
      return new ClassBuilder().build(0, routines, write);
    }
    Code[] parts = new Code[(routines - 1) / perClass + 1];
    Arrays.setAll(
        parts,
        i -> new ClassBuilder().build(i * perClass, Math.min(routines, (i + 1) * perClass), write));
    int shift = Integer.numberOfTrailingZeros(perClass);
    return new Code() {
      @Override
      public double run(int routine, int[] x, Frame frame) {
        return parts[routine >> shift].run(routine, x, frame);
      }
    };
  }

  /** Adds a static method of the state vector and the frame, and gives the way to call it. */
  Consumer<MethodVisitor> method(Type result, Consumer<Body> write) {
    String name = "m" + methods++;
    String descriptor = PARAMETERS + result.getDescriptor();
    MethodVisitor code = writer.visitMethod(ACC_PRIVATE | ACC_STATIC, name, descriptor, null, null);
    write.accept(new Body(this, code));
    Label end = new Label();
    code.visitLabel(end);
    assert end.getOffset() < LARGEST_METHOD : "A method has " + end.getOffset() + " bytes";
    code.visitInsn(result.getOpcode(IRETURN));
    code.visitMaxs(0, 0);
    return caller -> caller.visitMethodInsn(INVOKESTATIC, NAME, name, descriptor, false);
  }

  private Code build(int from, int to, BiConsumer<Integer, Body> write) {
    MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", "(I[IL" + FRAME + ";)D", null, null);
    Label[] cases = Stream.generate(Label::new).limit(to - from).toArray(Label[]::new);
    if (cases.length > 1) {
      run.visitVarInsn(ILOAD, 1);
      run.visitTableSwitchInsn(from, to - 1, cases[0], cases);
    }
    for (int i = from; i < to; i++) {
      int routine = i;
      run.visitLabel(cases[i - from]);
      run.visitVarInsn(ALOAD, 2);
      run.visitVarInsn(ALOAD, 3);
      method(Type.DOUBLE_TYPE, body -> write.accept(routine, body)).accept(run);
      run.visitInsn(DRETURN);
    }
    if (cases.length == 0) {
      run.visitInsn(DCONST_0);
      run.visitInsn(DRETURN);
    }
    run.visitMaxs(0, 0);
    return instantiate();
  }

  private Code instantiate() {
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(ALOAD, 0);
    constructor.visitMethodInsn(INVOKESPECIAL, CODE, "<init>", "()V", false);
    constructor.visitInsn(RETURN);
    constructor.visitMaxs(0, 0);
    try {
      Class<?> type =
          MethodHandles.lookup().defineHiddenClass(writer.toByteArray(), true).lookupClass();
      return type.asSubclass(Code.class).getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Generated code does not load", e);
    }
  }
}
