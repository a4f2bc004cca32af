package org.gtkriging.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gtkriging.data.Refusal;
import org.gtkriging.geo.ColumnNames;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteOpenMode;

/** Connects to a GeoPackage without changing it or leaving anything beside it. */
final class GeoPackage {
    static final String MAGIC = "SQLite format 3\0";
    /** The header's byte that is 2 for a file with a write-ahead log. */
    private static final int WRITE_VERSION = 18;

    private final Content content;
    private final Path file;
    private final boolean logged;

    GeoPackage(Content content) {
        this.content = content;
        byte[] head = content.head(100);
        if (head.length < 100 || !new String(head, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
            throw new Refusal(content.name() + (head.length == 0 ? " is empty, and" : "") + " is not a GeoPackage."
                    + " Download or export it again.");
        }
        logged = head[WRITE_VERSION] == 2;
        try {
            Path own = content.file() == null ? null : content.file().toRealPath();
            // To read a log that lacks its index, SQLite has to write one.
            file = own == null || (isPending(own) && !Files.exists(beside(own, "-shm"))) ? copy(own) : own;
        } catch (IOException e) {
            throw content.unreadable(e);
        }
    }

    private static Path beside(Path file, String suffix) {
        return file.resolveSibling(file.getFileName() + suffix);
    }

    private static boolean isPending(Path file) {
        return beside(file, "-wal").toFile().length() > 0;
    }

    /** A copy in a temporary folder, which goes when the JVM ends. */
    private Path copy(@Nullable Path own) throws IOException {
        Path folder = Files.createTempDirectory("gt-kriging");
        Path copy = folder.resolve("copy.gpkg");
        Stream.of(folder, copy, beside(copy, "-wal"), beside(copy, "-shm"))
                .forEach(path -> path.toFile().deleteOnExit());
        try (InputStream in = content.open()) {
            Files.copy(in, copy);
        }
        if (own != null) {
            Files.copy(beside(own, "-wal"), beside(copy, "-wal"));
        }
        return copy;
    }

    Connection connect() throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        config.setOpenMode(SQLiteOpenMode.NOMUTEX);
        // As immutable, SQLite makes no log of its own; but it would also overlook one that is pending.
        return config.createConnection(
                "jdbc:sqlite:" + file.toUri() + (logged && !isPending(file) ? "?immutable=1" : ""));
    }

    /** The rows of a small query, as text with null as empty. */
    static List<List<String>> query(Connection connection, String sql, String... parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setString(i + 1, parameters[i]);
            }
            statement.setMaxRows(Limits.COLUMNS);
            List<List<String>> rows = new ArrayList<>();
            try (ResultSet results = statement.executeQuery()) {
                while (results.next()) {
                    List<String> row = new ArrayList<>();
                    for (int i = 1; i <= results.getMetaData().getColumnCount(); i++) {
                        row.add(Objects.requireNonNullElse(results.getString(i), ""));
                    }
                    rows.add(row);
                }
            }
            return rows;
        }
    }

    Refusal unreadable(SQLException cause) {
        String reason = String.valueOf(cause.getMessage()).replaceFirst("(?s)^\\[\\w+] [^(]*\\((.*)\\)$", "$1");
        if (cause.getCause() != null && reason.contains("opening connection")) {
            return new Refusal(
                    "Cannot start SQLite to read " + content.name() + ". It needs a temporary folder where"
                            + " programs may run: name one with JAVA_OPTS=-Dorg.sqlite.tmpdir=FOLDER.",
                    cause);
        }
        return new Refusal(
                "Cannot read the GeoPackage " + content.name() + ": " + ColumnNames.excerpt(reason) + ". Close"
                        + " any program that is writing to it, or export the layer again.",
                cause);
    }
}
