package org.gtkriging.internal.format.geopackage;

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
import org.gtkriging.internal.diagnostic.Refusal;
import org.gtkriging.internal.format.file.ByteSource;
import org.gtkriging.internal.format.file.ReadLimits;
import org.gtkriging.internal.text.Excerpt;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteException;
import org.sqlite.SQLiteOpenMode;

/** Connects to a GeoPackage without changing it or leaving anything beside it. */
public final class GeoPackage {
    public static final String MAGIC = "SQLite format 3\0";
    /** The header's byte that is 2 for a file with a write-ahead log. */
    private static final int WRITE_VERSION = 18;

    private final ByteSource source;
    private final Path file;
    private final boolean logged;

    GeoPackage(ByteSource source) {
        this.source = source;
        byte[] head = source.head(100);
        if (head.length < 100 || !new String(head, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
            throw new Refusal(
                    head.length == 0 ? "damaged-file.empty-geopackage" : "damaged-file.not-geopackage", source.name());
        }
        logged = head[WRITE_VERSION] == 2;
        Path given = source.file();
        Path own = given == null ? null : source.read(given::toRealPath);
        // To read a write-ahead log that lacks its index, SQLite has to write one.
        boolean needsCopy = own != null && isPending(own) && !Files.exists(beside(own, "-shm"));
        file = own == null || needsCopy ? source.read(() -> copy(own)) : own;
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
        try (InputStream in = source.open()) {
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
            statement.setMaxRows(ReadLimits.COLUMNS);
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

    interface Query<T> {
        T run() throws SQLException;
    }

    /** Runs the query, and refuses this file if it fails. */
    <T> T read(Query<T> query) {
        try {
            return query.run();
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    Refusal unreadable(SQLException cause) {
        // The driver wraps a failure to load its native library in a bare SQLException.
        if (!(cause instanceof SQLiteException) && cause.getCause() != null) {
            return new Refusal("missing-library.sqlite", source.name()).causedBy(cause);
        }
        // Of the driver's "[CODE] general text (particular text)", only the last helps.
        String reason = String.valueOf(cause.getMessage()).replaceFirst("(?s)^\\[\\w+] [^(]*\\((.*)\\)$", "$1");
        return new Refusal("unreadable-file.geopackage", source.name(), Excerpt.of(reason)).causedBy(cause);
    }

    static String quoted(String identifier) {
        return '"' + identifier.replace("\"", "\"\"").replace('\0', ' ') + '"';
    }
}
