package io.refold.fuzz.mutation;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * One mutation of one instruction.
 *
 * @param probe counts the runs of the instruction that the mutation can alter
 */
record Mutant(
        String className, int method, int instruction, Mutation mutation, int probe, String place, String change) {
    /** Listings and the accounting of memory restore no bytes. */
    private static final String SPARED_METHODS = "describe|memory|toString|hashCode|equals";

    /** No sound file can tell that a check for damage has grown lax, or whether assertions are on. */
    private static final String CHECKS = "check\\w*|require\\w*|desiredAssertionStatus";

    /** Lists a class's mutants, and puts their probes into it. Straight-line code shares one probe. */
    static List<Mutant> instrument(ClassNode type, int firstProbe) {
        List<Mutant> mutants = new ArrayList<>();
        String className = type.name.replace('/', '.');
        for (int number = 0; number < type.methods.size(); number++) {
            MethodNode method = type.methods.get(number);
            AbstractInsnNode[] code = method.instructions.toArray();
            Set<Integer> checks = linesThatCheck(code);
            int line = 0;
            int shared = -1;
            for (int i = 0; i < code.length && !method.name.matches(SPARED_METHODS); i++) {
                line = code[i] instanceof LineNumberNode mark ? mark.line : line;
                for (Mutation mutation : Mutation.values()) {
                    if (checks.contains(line) || mutation.replacement(code[i]).size() == 0) {
                        continue;
                    }
                    int probe = firstProbe + mutants.size();
                    if (mutation == Mutation.BOUNDARY) {
                        method.instructions.insertBefore(code[i], probe(probe, code[i].getOpcode()));
                    } else if (shared < 0) {
                        method.instructions.insertBefore(code[i], probe(probe, Opcodes.NOP));
                        shared = probe;
                    } else {
                        probe = shared;
                    }
                    String place = className.substring("io.refold.".length()) + ":" + line;
                    mutants.add(new Mutant(className, number, i, mutation, probe, place, change(mutation, code[i])));
                }
                shared = code[i] instanceof LabelNode || code[i] instanceof JumpInsnNode ? -1 : shared;
            }
        }
        return mutants;
    }

    void applyTo(ClassNode type) {
        InsnList code = type.methods.get(method).instructions;
        AbstractInsnNode old = code.get(instruction);
        code.insert(old, mutation.replacement(old));
        code.remove(old);
    }

    @Override
    public String toString() {
        return place + " " + change;
    }

    private static String change(Mutation mutation, AbstractInsnNode old) {
        String name = mutation.name().toLowerCase(Locale.ROOT);
        if (old instanceof MethodInsnNode call) {
            return name + " " + call.name;
        }
        return mutation == Mutation.CONSTANT ? name + " " + Mutation.constant(old) : name;
    }

    private static Set<Integer> linesThatCheck(AbstractInsnNode[] code) {
        Set<Integer> lines = new HashSet<>();
        int line = 0;
        for (AbstractInsnNode instruction : code) {
            line = instruction instanceof LineNumberNode mark ? mark.line : line;
            if (instruction.getOpcode() == Opcodes.ATHROW
                    || (instruction instanceof MethodInsnNode call && call.name.matches(CHECKS))) {
                lines.add(line);
            }
        }
        return lines;
    }

    /** Before a comparison, counts the times that its operands are equal; before anything else, all times. */
    private static InsnList probe(int probe, int comparison) {
        InsnList code = new InsnList();
        if (comparison >= Opcodes.IF_ICMPEQ) {
            code.add(new InsnNode(Opcodes.DUP2));
        } else if (comparison >= Opcodes.IFEQ) {
            code.add(new InsnNode(Opcodes.DUP));
            code.add(new InsnNode(Opcodes.ICONST_0));
        }
        code.add(new LdcInsnNode(probe));
        code.add(comparison == Opcodes.NOP ? Product.call("hit", "(I)V") : Product.call("hitIfEqual", "(III)V"));
        return code;
    }
}
