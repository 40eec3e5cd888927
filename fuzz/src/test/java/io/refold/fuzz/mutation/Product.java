package io.refold.fuzz.mutation;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Refold's compiled classes. Each copy has its own loader, so that tables and pools start afresh. */
final class Product {
    private final SortedMap<String, byte[]> compiled = new TreeMap<>();
    private final Map<String, byte[]> stoppable = new HashMap<>();

    Product(List<Path> folders) throws IOException {
        for (Path folder : folders) {
            try (Stream<Path> files = Files.walk(folder.resolve("io"))) {
                for (Path file :
                        files.filter(f -> f.toString().endsWith(".class")).toList()) {
                    byte[] bytes = Files.readAllBytes(file);
                    compiled.put(new ClassReader(bytes).getClassName().replace('/', '.'), bytes);
                }
            }
        }
        compiled.keySet().forEach(name -> stoppable.put(name, write(read(name))));
    }

    Set<String> classNames() {
        return compiled.keySet();
    }

    ClassNode read(String className) {
        ClassNode type = new ClassNode();
        new ClassReader(compiled.get(className)).accept(type, 0);
        return type;
    }

    /** Returns a class's bytes, with a {@link Probes#tick} before every backward jump. */
    static byte[] write(ClassNode type) {
        for (MethodNode method : type.methods) {
            Set<AbstractInsnNode> passed = new HashSet<>();
            for (AbstractInsnNode instruction : method.instructions.toArray()) {
                passed.add(instruction);
                if (instruction instanceof JumpInsnNode jump && passed.contains(jump.label)) {
                    method.instructions.insertBefore(jump, call("tick", "()V"));
                }
            }
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.accept(writer);
        return writer.toByteArray();
    }

    static MethodInsnNode call(String probe, String descriptor) {
        return new MethodInsnNode(Opcodes.INVOKESTATIC, Type.getInternalName(Probes.class), probe, descriptor);
    }

    Copy copyWith(Map<String, byte[]> changed) {
        return new Copy(changed);
    }

    /** The product with some classes changed. */
    final class Copy extends ClassLoader {
        private final Map<String, byte[]> changed;

        private Copy(Map<String, byte[]> changed) {
            super(Product.class.getClassLoader());
            this.changed = changed;
        }

        /** Restores on the calling thread. */
        byte[] restore(byte[] packed, byte[] base) throws ReflectiveOperationException {
            Class<?> options = loadClass("io.refold.RefoldOptions");
            Object defaults = options.getMethod("defaults").invoke(null);
            if (base != null) {
                Class<?> bases = loadClass("io.refold.RefoldBase");
                Object loaded = bases.getMethod("load", InputStream.class, options)
                        .invoke(null, new ByteArrayInputStream(base), defaults);
                defaults = options.getMethod("withBase", bases).invoke(defaults, loaded);
            }
            Method restore = loadClass("io.refold.Refold").getMethod("restore", byte[].class, options);
            return (byte[]) restore.invoke(
                    null, packed, options.getMethod("withThreads", int.class).invoke(defaults, 1));
        }

        @Override
        protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            byte[] bytes = changed.getOrDefault(name, stoppable.get(name));
            if (bytes == null) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
        }
    }
}
