package org.otfs.transceiver.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.otfs.transceiver.internal.arrays.Tools;

/** Links to other sites are not followed, since tests stay off the network. */
class ManualLinksTest {
    private static final Path README = Tools.ROOT.resolve("README.md");

    @Test
    void everyLinkAndAnchorLeadsSomewhere() throws IOException {
        List<Path> pages = pagesUnder(Tools.ROOT);
        assertThat(pages).contains(README, Tools.ROOT.resolve("hw-bindings/src/test/native/README.md"));
        List<String> broken = new ArrayList<>();
        for (Path page : pages) {
            brokenLinks(page).forEach(link -> broken.add(Tools.ROOT.relativize(page) + ": " + link));
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        assertThat(new MarkdownPage(README).links())
                .map(Tools.ROOT::resolve)
                .containsAll(pagesUnder(Tools.ROOT.resolve("docs")));
    }

    @Test
    void brokenLinksAreFound(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("b.md"), "# B\n## 4. Set `mp`'s levels\n## B\n```sh\n# Comment\n```\n");
        Path page = Files.writeString(folder.resolve("a.md"), """
                # Top
                [Good](b.md), [good](b.md#4-set-mps-levels), [good](b.md#b-1), [good](#top), [far](https://example.org).
                Code such as `x[k](gone)` is no link.
                [No page](c.md), [no heading](b.md#comment), [over two
                lines](#bottom), ![no picture](d.png), <img src="e.png">.

                [reference]: f.md
                """);
        assertThat(brokenLinks(page)).containsExactly("c.md", "b.md#comment", "#bottom", "d.png", "e.png", "f.md");
    }

    private static List<String> brokenLinks(Path page) throws IOException {
        List<String> broken = new ArrayList<>();
        for (String link : new MarkdownPage(page).links()) {
            if (!link.matches("[a-z]+:.*") && !leadsSomewhere(page, link)) {
                broken.add(link);
            }
        }
        return broken;
    }

    private static boolean leadsSomewhere(Path page, String link) throws IOException {
        String[] fileAndAnchor = link.split("#", 2);
        Path target = link.startsWith("#") ? page : page.resolveSibling(fileAndAnchor[0]);
        return Files.exists(target)
                && (fileAndAnchor.length == 1
                        || new MarkdownPage(target).anchors().contains(fileAndAnchor[1]));
    }

    private static List<Path> pagesUnder(Path folder) throws IOException {
        List<Path> pages = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = entry.getFileName().toString();
                if (name.endsWith(".md")) {
                    pages.add(entry);
                } else if (Files.isDirectory(entry) && !name.matches("target|node_modules|\\..*")) {
                    pages.addAll(pagesUnder(entry));
                }
            }
        }
        return pages;
    }
}
