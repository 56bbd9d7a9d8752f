package org.otfs.transceiver.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The links, anchors and examples of a page, in the part of GitHub's Markdown that the manual uses. */
final class MarkdownPage {
    /** Shell commands, and the lines that the page says they print. */
    record Example(List<String> commands, List<String> quotedOutput) {}

    private static final String FENCED = "^ *```(?<language>\\w*)\\n(?<code>(?s:.*?))^ *```$";
    private static final Pattern FENCE = Pattern.compile(FENCED, Pattern.MULTILINE);
    private static final Pattern EXAMPLE = Pattern.compile(
            FENCED + "(?:\\s+```text\\n(?<output>(?s:.*?))^ *```$)?|`(?<inline>scripts/otfs [^`]+)`",
            Pattern.MULTILINE);
    private static final Pattern CODE_SPAN = Pattern.compile("`[^`]*`");
    private static final Pattern LINK =
            Pattern.compile("(?:]\\(|\\b(?:src|href)=\"|^\\[[^]]+]: +)([^\\s)\"]*)", Pattern.MULTILINE);
    private static final Pattern HEADING = Pattern.compile("^#+ +(.+)$", Pattern.MULTILINE);

    private final String text;

    MarkdownPage(Path file) throws IOException {
        text = Files.readString(file).replace("\r\n", "\n");
    }

    /** Returns where the links and pictures lead, as written. */
    List<String> links() {
        return LINK.matcher(CODE_SPAN.matcher(prose()).replaceAll(""))
                .results()
                .map(link -> link.group(1))
                .toList();
    }

    /** GitHub names a heading by its words in lower case, and numbers those that come again. */
    Set<String> anchors() {
        Set<String> anchors = new HashSet<>();
        for (Matcher heading = HEADING.matcher(prose()); heading.find(); ) {
            String name = heading.group(1)
                    .strip()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^\\p{L}\\p{N} _-]", "")
                    .replace(' ', '-');
            String anchor = name;
            for (int repeat = 1; !anchors.add(anchor); repeat++) {
                anchor = name + "-" + repeat;
            }
        }
        return anchors;
    }

    /** Returns each {@code sh} block with the {@code text} block after it, and each command in a sentence or table. */
    List<Example> examples() {
        List<Example> examples = new ArrayList<>();
        for (Matcher found = EXAMPLE.matcher(text); found.find(); ) {
            if (found.group("inline") != null) {
                examples.add(new Example(List.of(found.group("inline").replace('\n', ' ')), List.of()));
            } else if (found.group("language").equals("sh")) {
                String output = found.group("output");
                examples.add(new Example(
                        linesOf(found.group("code").replace("\\\n", "")),
                        output == null ? List.of() : linesOf(output)));
            }
        }
        return examples;
    }

    private static List<String> linesOf(String block) {
        return block.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    }

    private String prose() {
        return FENCE.matcher(text).replaceAll("");
    }
}
