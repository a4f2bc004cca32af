package org.gtkriging.internal.format.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ZipArchiveTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "IBM437,Genève.csv",
        "IBM437,año.csv",
        "IBM850,São João.csv",
        "IBM850,Højde.csv",
        "IBM852,měření.csv",
        "IBM857,Sıcaklık değeri.csv",
        "IBM866,высоты.csv",
        "x-IBM737,υψόμετρο.csv",
        "windows-1252,Höhen.csv",
        "UTF-8,標高.csv"
    })
    void findsTheCharacterSetOfNamesThatAreNotFlagged(String charset, String name) throws IOException {
        assertHolds(
                zip(new ZipEntry(new String(name.getBytes(Charset.forName(charset)), ISO_8859_1)), ISO_8859_1), name);
    }

    @Test
    void takesAFlaggedNameAsItIs() throws IOException {
        assertHolds(zip(new ZipEntry("crème 標高.csv"), UTF_8), "crème 標高.csv");
    }

    @ParameterizedTest
    @CsvSource({"0,標高.csv", "1,Genève.csv"})
    void takesTheUnicodePathUnlessItIsThatOfAnotherName(int checksumError, String expected) throws IOException {
        byte[] old = "Genève.csv".getBytes(Charset.forName("IBM437"));
        byte[] unicode = "標高.csv".getBytes(UTF_8);
        CRC32 crc = new CRC32();
        crc.update(old);
        ByteBuffer extra = ByteBuffer.allocate(9 + unicode.length).order(ByteOrder.LITTLE_ENDIAN);
        extra.putShort((short) 0x7075).putShort((short) (5 + unicode.length)).put((byte) 1);
        ZipEntry entry = new ZipEntry(new String(old, ISO_8859_1));
        entry.setExtra(
                extra.putInt((int) crc.getValue() + checksumError).put(unicode).array());
        assertHolds(zip(entry, ISO_8859_1), expected);
    }

    private static void assertHolds(Path zip, String name) {
        List<ByteSource> files = ZipArchive.list(zip);
        assertThat(files).extracting(ByteSource::name).containsExactly(name);
        assertThat(files.get(0).shortText()).isEqualTo("x,y,z");
    }

    private Path zip(ZipEntry entry, Charset names) throws IOException {
        Path file = folder.resolve("p.zip");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file), names)) {
            out.putNextEntry(entry);
            out.write("x,y,z".getBytes(UTF_8));
        }
        return file;
    }
}
