package org.otfs.transceiver.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** Lays out a command's help: examples first, then either its common options or all of them under their headings. */
enum HelpPage {
    SHORT,
    WHOLE;

    /** Asks for {@link #WHOLE}. */
    static final String WHOLE_FLAG = "--help-all";

    void applyTo(CommandLine command) {
        Map<String, CommandLine.IHelpSectionRenderer> sections = new LinkedHashMap<>(command.getHelpSectionMap());
        sections.put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, this::render);
        command.setHelpSectionMap(sections);
    }

    private String render(Help help) {
        Properties texts = texts();
        String name = help.commandSpec().name();
        StringBuilder page = new StringBuilder(String.format("%nExamples:%n"));
        for (String example : texts.getProperty(name + ".examples", "").split("; ", -1)) {
            page.append(String.format("  # %s%n  %s%n", (Object[]) example.split(": ", 2)));
        }
        List<OptionSpec> all = help.commandSpec().options().stream()
                .filter(option -> !option.hidden())
                .toList();
        if (this == WHOLE) {
            return page + underHeadings(help, all);
        }
        List<OptionSpec> common = Arrays.stream(
                        texts.getProperty(name + ".common", "").split(" "))
                .map(option -> Objects.requireNonNull(help.commandSpec().findOption(option), option))
                .toList();
        return page
                + String.format("%nCommon options:%n")
                + help.optionListExcludingGroups(common)
                + namesOfTheRest(help, all, common);
    }

    private static String underHeadings(Help help, List<OptionSpec> options) {
        Map<String, List<OptionSpec>> byHeading = options.stream()
                .collect(Collectors.groupingBy(
                        option -> headingOf(option.group()), LinkedHashMap::new, Collectors.toList()));
        StringBuilder text = new StringBuilder();
        List<OptionSpec> general = byHeading.remove("");
        if (general != null) {
            text.append(String.format("%nOptions:%n")).append(help.optionListExcludingGroups(general));
        }
        byHeading.forEach((heading, group) ->
                text.append(help.createHeading(heading)).append(help.optionListExcludingGroups(group)));
        return text.toString();
    }

    private static String headingOf(@Nullable ArgGroupSpec group) {
        if (group == null) {
            return "";
        }
        return group.heading() == null ? headingOf(group.parentGroup()) : group.heading();
    }

    private static String namesOfTheRest(Help help, List<OptionSpec> all, List<OptionSpec> common) {
        StringBuilder text = new StringBuilder(String.format(
                "%n%s %s explains these as well:", help.commandSpec().qualifiedName(), WHOLE_FLAG));
        int width = help.commandSpec().usageMessage().width();
        int column = width;
        for (OptionSpec option : all) {
            if (!common.contains(option)) {
                if (column + option.longestName().length() >= width) {
                    text.append(System.lineSeparator()).append(' ');
                    column = 1;
                }
                text.append(' ').append(option.longestName());
                column += 1 + option.longestName().length();
            }
        }
        return text + System.lineSeparator();
    }

    private static Properties texts() {
        Properties texts = new Properties();
        try (InputStream in = Objects.requireNonNull(HelpPage.class.getResourceAsStream("help.properties"))) {
            texts.load(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return texts;
    }
}
