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

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

  /** Keeps the switch small enough for the JIT compiler, and the class within the JVM's limits. */
  private static final int ROUTINES_PER_CLASS = 256;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
  private int methods;

  private ClassBuilder() {
    writer.visit(V17, ACC_FINAL | ACC_SUPER, NAME, null, CODE, null);
  }

  /** Compiles routines. The body of each leaves a double on the stack. */
  static Code compile(int routines, BiConsumer<Integer, Body> write) {
    if (routines <= ROUTINES_PER_CLASS) {
      return new ClassBuilder().build(0, routines, write);
    }
    Code[] parts = new Code[(routines - 1) / ROUTINES_PER_CLASS + 1];
    Arrays.setAll(
        parts,
        i ->
            new ClassBuilder()
                .build(
                    i * ROUTINES_PER_CLASS,
                    Math.min(routines, (i + 1) * ROUTINES_PER_CLASS),
                    write));
    return new Code() {
      @Override
      public double run(int routine, int[] x, Frame frame) {
        return parts[routine / ROUTINES_PER_CLASS].run(routine, x, frame);
      }
    };
  }

  /** Adds a static method of the state vector and the frame, and gives the way to call it. */
  Consumer<MethodVisitor> method(Type result, Consumer<Body> write) {
    String name = "m" + methods++;
    String descriptor = PARAMETERS + result.getDescriptor();
    MethodVisitor code = writer.visitMethod(ACC_PRIVATE | ACC_STATIC, name, descriptor, null, null);
    write.accept(new Body(this, code));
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
