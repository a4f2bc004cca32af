package org.gtkriging.compatibility;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gtkriging.Kriging;

/**
 * Lists the public classes of {@code org.gtkriging} and {@code org.gtkriging.spark}. An inherited member is listed with
 * each class that has it, so it may move to a superclass. Not being final is a promise, and being final is none.
 */
final class JavaApiListing {
    private static final Pattern CLASS_FILE = Pattern.compile(".*/org/gtkriging/(spark/)?[^/]+\\.class");

    private JavaApiListing() {}

    static List<String> lines() {
        return new ClassFileImporter()
                        .withImportOption(location -> location.matches(CLASS_FILE))
                        .importUrl(Kriging.class
                                .getProtectionDomain()
                                .getCodeSource()
                                .getLocation())
                        .stream()
                        .map(JavaClass::reflect)
                        .filter(JavaApiListing::isExported)
                        .flatMap(type -> promises(type).stream().map(promise -> type.getName() + ": " + promise))
                        .toList();
    }

    /** What users of one class may rely on. */
    static List<String> promises(Class<?> type) {
        List<String> lines = new ArrayList<>();
        boolean inner = type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
        lines.add((inner ? "inner " : "")
                + (type.isInterface() ? "interface" : "class")
                + variables(type.getTypeParameters()));
        supertypes(type).distinct().forEach(supertype -> lines.add("is a " + supertype.getTypeName()));
        boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
        if (open) {
            // In one line, since a further abstract method breaks every subclass.
            lines.add("can be extended by implementing "
                    + members(type, Class::getMethods, Class::getDeclaredMethods, true)
                            .filter(method -> Modifier.isAbstract(method.getModifiers()))
                            .map(JavaApiListing::signature)
                            .sorted()
                            .toList());
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor, open)) {
                boolean callable = !Modifier.isAbstract(type.getModifiers());
                lines.add(modifiers(constructor) + (callable ? "new" : "super") + parameters(constructor));
            }
        }
        members(type, Class::getMethods, Class::getDeclaredMethods, open)
                .filter(method -> !method.isBridge() && !overridesObject(method))
                .forEach(method -> {
                    lines.add(signature(method));
                    if (open && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
                        lines.add("can override " + signature(method));
                    }
                });
        members(type, Class::getFields, Class::getDeclaredFields, open).forEach(field -> {
            lines.add(signature(field));
            if (!Modifier.isFinal(field.getModifiers())) {
                lines.add("can assign " + field.getName());
            }
        });
        return lines;
    }

    private static boolean isExported(Class<?> type) {
        return type == null || (Modifier.isPublic(type.getModifiers()) && isExported(type.getEnclosingClass()));
    }

    private static Stream<Type> supertypes(Class<?> type) {
        Class<?>[] raw = Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                .toArray(Class<?>[]::new);
        Type[] generic = Stream.concat(
                        Stream.ofNullable(type.getGenericSuperclass()), Arrays.stream(type.getGenericInterfaces()))
                .toArray(Type[]::new);
        Stream.Builder<Type> all = Stream.builder();
        for (int i = 0; i < raw.length; i++) {
            if (raw[i] != Object.class && isExported(raw[i])) {
                all.add(generic[i]);
            }
            // What lies above a class of the JDK depends on the JDK's version.
            if (isOwn(raw[i])) {
                supertypes(raw[i]).forEach(all);
            }
        }
        return all.build();
    }

    private static <M extends Member> Stream<M> members(
            Class<?> type, Function<Class<?>, M[]> exported, Function<Class<?>, M[]> declared, boolean open) {
        Stream<M> ofSuperclasses = Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass)
                .flatMap(owner -> Arrays.stream(declared.apply(owner)));
        return Stream.concat(Arrays.stream(exported.apply(type)), ofSuperclasses)
                .filter(member -> isOwn(member.getDeclaringClass()) && isVisible(member, open))
                .distinct();
    }

    private static boolean isOwn(Class<?> type) {
        return type.getName().startsWith("org.gtkriging.");
    }

    private static boolean isVisible(Member member, boolean open) {
        return Modifier.isPublic(member.getModifiers()) || (open && Modifier.isProtected(member.getModifiers()));
    }

    private static boolean overridesObject(Method method) {
        return Arrays.stream(Object.class.getMethods())
                .anyMatch(other -> other.getName().equals(method.getName())
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    private static String signature(Field field) {
        return modifiers(field) + field.getGenericType().getTypeName() + " " + field.getName();
    }

    private static String signature(Method method) {
        return modifiers(method) + variables(method.getTypeParameters()) + method.getName() + parameters(method)
                + " -> " + method.getGenericReturnType().getTypeName();
    }

    private static String modifiers(Member member) {
        return Modifier.toString(member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC))
                + " ";
    }

    private static String parameters(Executable executable) {
        String types = names(executable.getGenericParameterTypes());
        String thrown = names(executable.getGenericExceptionTypes());
        return "(" + (executable.isVarArgs() ? types.replaceFirst("\\[]$", "...") : types) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds()))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(", "));
    }
}
