package org.otfs.transceiver;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.otfs.transceiver.internal.cli.Program;
import org.otfs.transceiver.internal.cli.Terminal;

/** What a release has made public stays. With {@code -Dotfs.pin=true} this rewrites the list of it. */
class PublicApiTest {
    private static final Path PINNED =
            Path.of(System.getProperty("otfs.root"), "transceiver/src/test/resources/compatibility/public-api.txt");

    private static final Set<String> PRESENT = present();

    @Test
    void nothingPinnedIsGone() throws IOException {
        if (Boolean.getBoolean("otfs.pin")) {
            Files.writeString(PINNED, String.join("\n", PRESENT) + "\n");
        }
        List<String> pinned = Files.readAllLines(PINNED);
        assertThat(pinned).contains("otfs rx --radio", "public final class org.otfs.dsp.Receiver");
        assertThat(pinned.stream().filter(line -> !PRESENT.contains(line)))
                .as("removed or changed")
                .isEmpty();
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(PRESENT).noneMatch(line -> line.contains(".internal."));
    }

    private static Set<String> present() {
        Set<String> lines = new TreeSet<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.matches(Pattern.compile(".*/org/otfs/\\w+/internal/.*")))
                .importPackages("org.otfs")) {
            signatures(type.reflect()).forEach(lines::add);
        }
        OutputStream nowhere = OutputStream.nullOutputStream();
        Program.commandLine(Main.class, new Terminal(InputStream.nullInputStream(), nowhere, nowhere))
                .getSubcommands()
                .forEach((command, parser) -> parser.getCommandSpec().options().stream()
                        .filter(option -> !option.hidden())
                        .flatMap(option -> Arrays.stream(option.names()))
                        .forEach(option -> lines.add("otfs " + command + " " + option)));
        return lines;
    }

    private static Stream<String> signatures(Class<?> type) {
        for (Class<?> outer = type; outer != null; outer = outer.getEnclosingClass()) {
            if (!isExported(outer.getModifiers())) {
                return Stream.empty();
            }
        }
        return Stream.of(
                        Stream.of(type.toGenericString()),
                        Stream.concat(
                                        Stream.ofNullable(type.getGenericSuperclass()),
                                        Arrays.stream(type.getGenericInterfaces()))
                                .filter(parent -> !parent.equals(Object.class))
                                .map(parent -> type.getName() + " is a " + parent.getTypeName()),
                        exported(type.getDeclaredFields()).map(Field::toGenericString),
                        exported(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                        exported(type.getDeclaredMethods()).map(Method::toGenericString))
                .flatMap(lines -> lines);
    }

    private static <T extends Member> Stream<T> exported(T[] members) {
        return Arrays.stream(members).filter(member -> isExported(member.getModifiers()) && !member.isSynthetic());
    }

    private static boolean isExported(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
