package io.qipso.formula.internal.straight;

import io.qipso.formula.internal.compile.Graph;
import io.qipso.formula.internal.compile.Table;
import io.qipso.math.BinaryOperation;
import io.qipso.math.UnaryOperation;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a routine as a class, in methods that are short enough for the JIT. It holds numbers and offsets, and no text of the user's. */
final class RoutineWriter {
    /** HotSpot compiles no method beyond 8,000 bytes. A step with its operands and a store takes at most about 60. */
    private static final int STEPS_IN_A_METHOD = 120;

    private static final String NAME = "io/qipso/formula/internal/straight/GeneratedRoutine";
    private static final String DESCRIPTOR = "([D[D[[D[" + Type.getDescriptor(Table.class) + "I)V";
    private static final int WORKSPACE = 0;
    private static final int SCRATCH = 1;
    private static final int ARRAYS = 2;
    private static final int TABLES = 3;
    private static final int TURN = 4;
    private static final int ARGUMENTS = 5;

    private final Routine routine;
    private final MethodVisitor out;

    /** The local of each step that this method has loaded or worked out. */
    private final Map<Integer, Integer> locals = new HashMap<>();

    private RoutineWriter(Routine routine, MethodVisitor out) {
        this.routine = routine;
        this.out = out;
    }

    static Routine.Generated load(Routine routine) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, "java/lang/Object", new String[] {
            Type.getInternalName(Routine.Generated.class)
        });
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        end(constructor);
        MethodVisitor run = writer.visitMethod(Opcodes.ACC_PUBLIC, "run", DESCRIPTOR, null, null);
        writeParts(routine, writer, run);
        end(run);
        try {
            Class<?> generated = MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass();
            return (Routine.Generated) generated.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("a generated routine did not load", e);
        }
    }

    private static void end(MethodVisitor method) {
        method.visitInsn(Opcodes.RETURN);
        method.visitMaxs(0, 0);
    }

    /** Each task is a step to work out, or the complement of an output's index, which follows its step at once. */
    private static int[] tasks(Routine routine) {
        long[] ordered = new long[routine.size() + routine.outputs.length / 2];
        int count = 0;
        for (int step = 0; step < routine.size(); step++) {
            if (Routine.operands(routine.kind(step)) > 0) {
                ordered[count++] = (long) step << Integer.SIZE | step;
            }
        }
        for (int i = 0; i < routine.outputs.length; i += 2) {
            ordered[count++] = (long) routine.outputs[i] << Integer.SIZE | Integer.toUnsignedLong(~i);
        }
        return Arrays.stream(ordered, 0, count)
                .sorted()
                .mapToInt(task -> (int) task)
                .toArray();
    }

    private static void writeParts(Routine routine, ClassWriter writer, MethodVisitor run) {
        int[] tasks = tasks(routine);
        int[] lastParts = new int[routine.size()];
        for (int i = 0; i < tasks.length; i++) {
            int operands = tasks[i] < 0 ? 1 : Routine.operands(routine.kind(tasks[i]));
            for (int k = 0; k < operands; k++) {
                lastParts[
                                tasks[i] < 0
                                        ? routine.outputs[~tasks[i]]
                                        : routine.steps[tasks[i] * Straight.FIELDS + 2 + k]] =
                        i / STEPS_IN_A_METHOD;
            }
        }
        for (int part = 0; part * STEPS_IN_A_METHOD < tasks.length; part++) {
            RoutineWriter method = new RoutineWriter(
                    routine, writer.visitMethod(Opcodes.ACC_STATIC, "part" + part, DESCRIPTOR, null, null));
            for (int i = part * STEPS_IN_A_METHOD; i < Math.min(tasks.length, (part + 1) * STEPS_IN_A_METHOD); i++) {
                if (tasks[i] < 0) {
                    method.store(WORKSPACE, routine.outputs[~tasks[i] + 1], routine.outputs[~tasks[i]]);
                    continue;
                }
                method.compute(tasks[i]);
                if (lastParts[tasks[i]] > part) {
                    method.store(SCRATCH, tasks[i], tasks[i]);
                }
            }
            end(method.out);
            for (int argument = 0; argument < ARGUMENTS; argument++) {
                run.visitVarInsn(argument == TURN ? Opcodes.ILOAD : Opcodes.ALOAD, 1 + argument);
            }
            run.visitMethodInsn(Opcodes.INVOKESTATIC, NAME, "part" + part, DESCRIPTOR, false);
        }
    }

    private int field(int step, int index) {
        return routine.steps[step * Straight.FIELDS + index];
    }

    private void element(int array, int index) {
        out.visitVarInsn(Opcodes.ALOAD, array);
        out.visitLdcInsn(index);
    }

    private void store(int array, int index, int step) {
        element(array, index);
        push(step);
        out.visitInsn(Opcodes.DASTORE);
    }

    private void keep(int step) {
        locals.put(step, ARGUMENTS + 2 * locals.size());
        out.visitVarInsn(Opcodes.DSTORE, ARGUMENTS + 2 * (locals.size() - 1));
    }

    private void push(int step) {
        if (!locals.containsKey(step)) {
            fetch(step);
            keep(step);
        }
        out.visitVarInsn(Opcodes.DLOAD, Objects.requireNonNull(locals.get(step)));
    }

    private void fetch(int step) {
        switch (routine.kind(step)) {
            case LITERAL -> out.visitLdcInsn(Straight.number(field(step, 2), field(step, 3)));
            case TURN -> {
                out.visitVarInsn(Opcodes.ILOAD, TURN);
                out.visitInsn(Opcodes.I2D);
            }
            case DATUM -> {
                element(ARRAYS, field(step, 1));
                out.visitInsn(Opcodes.AALOAD);
                out.visitLdcInsn(field(step, 2));
                if (field(step, 3) != 0) {
                    out.visitVarInsn(Opcodes.ILOAD, TURN);
                    out.visitLdcInsn(field(step, 3));
                    out.visitInsn(Opcodes.IMUL);
                    out.visitInsn(Opcodes.IADD);
                }
                out.visitInsn(Opcodes.DALOAD);
            }
            default -> {
                boolean isInput = routine.kind(step) == Straight.Kind.INPUT;
                element(isInput ? WORKSPACE : SCRATCH, isInput ? field(step, 2) : step);
                out.visitInsn(Opcodes.DALOAD);
            }
        }
    }

    private void compute(int step) {
        switch (routine.kind(step)) {
            case UNARY -> unary(Graph.UNARY[field(step, 1)], step);
            case BINARY -> binary(Graph.BINARY[field(step, 1)], step);
            case SELECT -> call(Opcodes.INVOKESTATIC, Routine.class, "select", step, 3);
            default -> {
                element(TABLES, field(step, 1));
                out.visitInsn(Opcodes.AALOAD);
                call(Opcodes.INVOKEVIRTUAL, Table.class, "at", step, 2);
            }
        }
        keep(step);
    }

    private void unary(UnaryOperation operation, int step) {
        switch (operation) {
            case NEGATE -> instruction(Opcodes.DNEG, step, 1);
            case ABS -> call(Opcodes.INVOKESTATIC, Math.class, "abs", step, 1);
            case SQRT -> call(Opcodes.INVOKESTATIC, Math.class, "sqrt", step, 1);
            default -> callEngine(operation, step, 1);
        }
    }

    private void binary(BinaryOperation operation, int step) {
        switch (operation) {
            case ADD -> instruction(Opcodes.DADD, step, 2);
            case SUBTRACT -> instruction(Opcodes.DSUB, step, 2);
            case MULTIPLY -> instruction(Opcodes.DMUL, step, 2);
            case DIVIDE -> instruction(Opcodes.DDIV, step, 2);
            default -> callEngine(operation, step, 2);
        }
    }

    private void callEngine(Enum<?> operation, int step, int operands) {
        Class<?> type = operation.getDeclaringClass();
        out.visitFieldInsn(Opcodes.GETSTATIC, Type.getInternalName(type), operation.name(), Type.getDescriptor(type));
        call(Opcodes.INVOKEVIRTUAL, type, "apply", step, operands);
    }

    private void pushOperands(int step, int operands) {
        for (int i = 0; i < operands; i++) {
            push(field(step, 2 + i));
        }
    }

    private void instruction(int opcode, int step, int operands) {
        pushOperands(step, operands);
        out.visitInsn(opcode);
    }

    private void call(int opcode, Class<?> owner, String name, int step, int operands) {
        pushOperands(step, operands);
        out.visitMethodInsn(opcode, Type.getInternalName(owner), name, "(" + "D".repeat(operands) + ")D", false);
    }
}
