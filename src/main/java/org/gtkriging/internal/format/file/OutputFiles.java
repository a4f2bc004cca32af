package org.gtkriging.internal.format.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.gtkriging.internal.diagnostic.Message;
import org.gtkriging.internal.diagnostic.Refusal;

/**
 * The files of one run, which replace older ones all together or not at all.
 *
 * <p>Each is drafted under its own name in a hidden folder beside its destination, where a writer may also keep
 * scratch files. {@link #commit} moves the drafts into place. Closing, or the end of the JVM (Ctrl-C), removes the
 * hidden folders, and any folder that was made for files that never came. Thread-safe.
 */
public final class OutputFiles implements AutoCloseable {
    /** What GDAL and SQLite keep beside a file. Left there, they would lend the old content to the new file. */
    private static final List<String> SIDECARS = List.of(".aux.xml", ".ovr", ".msk", "-wal", "-shm", "-journal");

    private final List<Path> inputs;
    private final Map<Path, Draft> drafts = new LinkedHashMap<>();
    private final Map<Path, Path> draftFolders = new HashMap<>();
    private final Deque<Path> madeFolders = new ArrayDeque<>();
    private final Thread onExit = new Thread(this::discard, "gt-kriging-cleanup");
    private boolean closed;

    private record Draft(Path asked, Path destination, Path file) {}

    /** Writes one file, which does not exist yet. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Path file) throws IOException;
    }

    /** None of the {@code inputs} will be replaced, under any of its names. */
    public OutputFiles(Collection<Path> inputs) {
        this.inputs = List.copyOf(inputs);
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /**
     * Where to write what is to become {@code target}; the same path each time. Call it before long work, so that
     * a target that cannot be written is refused early. A draft that is never written replaces nothing.
     */
    public synchronized Path reserve(Path target) {
        checkOpen();
        try {
            Path destination = destination(target);
            Draft draft = drafts.get(destination);
            if (draft == null) {
                draft = new Draft(target, destination, draftFolder(destination).resolve(destination.getFileName()));
                drafts.put(destination, draft);
            }
            return draft.file;
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Drafts one file. */
    public void write(Path target, Content content) {
        Path draft = reserve(target);
        if (Files.exists(draft)) {
            throw new Refusal("unwritable-output.same-name", target);
        }
        try {
            content.writeTo(draft);
        } catch (IOException e) {
            throw failure(target, e);
        }
    }

    /** Moves every draft into place, and returns their names. If one cannot be moved, the old files are put back. */
    public synchronized List<Path> commit() {
        checkOpen();
        List<Path> written = new ArrayList<>();
        Deque<Move> moves = new ArrayDeque<>();
        for (Draft draft : drafts.values()) {
            try {
                if (Files.exists(draft.file)) {
                    replace(draft, moves);
                    written.add(draft.asked);
                }
            } catch (IOException e) {
                Refusal refusal = failure(draft.asked, e);
                moves.forEach(move -> undo(move, refusal));
                throw refusal;
            }
        }
        return written;
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left to do.
        }
    }

    /** The refusal for a file that could not be written. */
    public static Refusal failure(Path target, IOException cause) {
        Object reason = cause instanceof FileSystemException system ? system.getReason() : cause.getMessage();
        if (cause instanceof AccessDeniedException) {
            reason = Message.of("phrase.permission-denied");
        } else if (cause instanceof FileAlreadyExistsException inTheWay) {
            reason = Message.of("phrase.not-a-folder", String.valueOf(inTheWay.getFile()));
        } else if (cause instanceof FormatException) {
            reason = FormatException.reason(cause);
        }
        Message because = reason == null ? Message.NONE : Message.of("phrase.write-failure", reason);
        return new Refusal("unwritable-output.io", target, because).causedBy(cause);
    }

    /** Whether an input would take this file for its own, as points.gpkg does the style points.qml. */
    public boolean belongsToInput(Path companion) {
        return inputs.stream().anyMatch(input -> stem(input).equals(stem(companion)));
    }

    public boolean belongsToInputRaster(Path companion) {
        return inputs.stream()
                .anyMatch(input ->
                        stem(input).equals(stem(companion)) && input.toString().matches("(?is).*\\.tiff?"));
    }

    /** The absolute path without its extension. */
    private static String stem(Path file) {
        return file.toAbsolutePath().normalize().toString().replaceFirst("\\.[^./\\\\]*$", "");
    }

    private void checkOpen() {
        if (closed) {
            throw new CancellationException("The outputs were discarded.");
        }
    }

    /** The file that the target stands for, behind any links. Its folder is made if need be. */
    private Path destination(Path target) throws IOException {
        Path absolute = target.toAbsolutePath();
        Path folder = Objects.requireNonNullElse(absolute.getParent(), absolute);
        // First, since a path such as new/../points.csv leads to its file only once the folder is there.
        makeFolder(folder);
        if (!Files.exists(target)) {
            return folder.toRealPath().resolve(target.getFileName());
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, target)) {
                throw new Refusal("unwritable-output.is-input", target);
            }
        }
        if (!Files.isRegularFile(target)) {
            throw new Refusal(
                    Files.isDirectory(target) ? "unwritable-output.is-folder" : "unwritable-output.is-device", target);
        }
        if (!Files.isWritable(target)) {
            throw new AccessDeniedException(target.toString());
        }
        return target.toRealPath();
    }

    private void makeFolder(Path folder) throws IOException {
        Path parent = folder.getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            makeFolder(parent);
            // Unlike createDirectory, this lets a run that is making the same folder win.
            madeFolders.push(Files.createDirectories(folder));
        }
    }

    private Path draftFolder(Path destination) throws IOException {
        Path folder = Objects.requireNonNull(destination.getParent());
        Path hidden = draftFolders.get(folder);
        // Not createTempDirectory, whose secure random numbers take longer to start than a small run.
        while (hidden == null) {
            try {
                hidden = Files.createDirectory(folder.resolve(".krige-" + Long.toHexString(System.nanoTime())));
            } catch (FileAlreadyExistsException taken) {
                continue;
            }
            draftFolders.put(folder, hidden);
        }
        return hidden;
    }

    private record Move(Path from, Path to) {}

    private static void replace(Draft draft, Deque<Move> moves) throws IOException {
        List<Path> old = new ArrayList<>();
        for (String sidecar : SIDECARS) {
            old.add(draft.asked.resolveSibling(draft.asked.getFileName() + sidecar));
            old.add(draft.destination.resolveSibling(draft.destination.getFileName() + sidecar));
        }
        old.add(draft.destination);
        PosixFileAttributeView attributes = Files.getFileAttributeView(draft.destination, PosixFileAttributeView.class);
        if (attributes != null && Files.exists(draft.destination)) {
            Files.setPosixFilePermissions(
                    draft.file, attributes.readAttributes().permissions());
        }
        for (Path file : old) {
            if (Files.isRegularFile(file) || Files.isSymbolicLink(file)) {
                Path aside = draft.file.resolveSibling(moves.size() + ".replaced");
                Files.move(file, aside);
                moves.push(new Move(file, aside));
            }
        }
        Files.move(draft.file, draft.destination, StandardCopyOption.ATOMIC_MOVE);
        moves.push(new Move(draft.file, draft.destination));
    }

    private void undo(Move move, Refusal refusal) {
        try {
            Files.move(move.to, move.from);
        } catch (IOException e) {
            // The hidden folder now holds the only copy of an old file, so it has to stay.
            draftFolders.values().remove(move.to.getParent());
            refusal.addSuppressed(e);
        }
    }

    private synchronized void discard() {
        closed = true;
        for (Path folder : draftFolders.values()) {
            // On Ctrl-C a writer is still at work, and may add a file while the folder is being emptied.
            for (int attempt = 0; attempt < 3 && Files.exists(folder, LinkOption.NOFOLLOW_LINKS); attempt++) {
                remove(folder);
            }
        }
        draftFolders.clear();
        while (!madeFolders.isEmpty()) {
            // Fails, as it should, where the folder now holds a file.
            madeFolders.pop().toFile().delete();
        }
    }

    private static void remove(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            files.forEach(file -> file.toFile().delete());
            Files.delete(folder);
        } catch (IOException inUse) {
            // No more can be done, and the run's own outcome matters more.
        }
    }
}
