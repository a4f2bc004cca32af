package org.gtkriging.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.logging.LogManager;
import org.gtkriging.internal.cli.Cli;

/** The entry point of {@code krige}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // What GeoTools logs is for programmers; whatever concerns the user is a warning or a refusal.
        LogManager.getLogManager().reset();
        skipImagingOperations();
        Writer out = new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), StandardCharsets.UTF_8), 1 << 16);
        System.exit(new Cli(System.in, out, messages(), isTerminal()).run(arguments));
    }

    /**
     * GeoTools starts JAI with its first logger, and JAI then loads hundreds of image operations: half the time that
     * getting a CRS takes. The command line uses none of them, and JAI has no setting for that but these fields.
     */
    private static void skipImagingOperations() {
        try {
            for (String name : List.of("JAI_REGISTRY_FILE", "USR_REGISTRY_FILE")) {
                Field file = Class.forName("javax.media.jai.OperationRegistry").getDeclaredField(name);
                file.setAccessible(true);
                file.set(null, "org/gtkriging/cli/no-operations.jai");
            }
        } catch (ReflectiveOperationException otherLibrary) {
            // The start is then only slower.
        }
    }

    /**
     * The launcher filters the JVM's standard error, and hands the real one over as another descriptor. Java has no call
     * that takes a descriptor's number, and opening /dev/fd/N fails for a socket and loses the position in a file.
     */
    private static PrintStream messages() {
        Integer number = Integer.getInteger("krige.messageDescriptor");
        if (number == null) {
            return System.err;
        }
        try {
            FileDescriptor descriptor = new FileDescriptor();
            Field field = FileDescriptor.class.getDeclaredField("fd");
            field.setAccessible(true);
            field.setInt(descriptor, number);
            return new PrintStream(
                    new FileOutputStream(descriptor),
                    true,
                    Charset.forName(System.getProperty("native.encoding", "UTF-8")));
        } catch (ReflectiveOperationException | InaccessibleObjectException otherJvm) {
            // Messages then pass through the filter.
            return System.err;
        }
    }

    @SuppressWarnings("SystemConsoleNull") // Its replacement, isTerminal, came with Java 22.
    private static boolean isTerminal() {
        String told = System.getProperty("krige.terminal");
        return told == null ? System.console() != null : Boolean.parseBoolean(told);
    }
}
