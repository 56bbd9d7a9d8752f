package org.otfs.radio.internal.sigmf;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** Checks metadata as a strict outside reader would. */
final class SigmfSchema {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private SigmfSchema() {}

    static JsonNode validate(Path meta) throws IOException {
        JsonNode document = JSON.readTree(meta.toFile());
        try (InputStream schema = SigmfSchema.class.getResourceAsStream("/sigmf/sigmf-schema.json")) {
            SchemaRegistry registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
            assertThat(registry.getSchema(JSON.readTree(schema)).validate(document))
                    .isEmpty();
        }
        for (String list : List.of("captures", "annotations")) {
            assertThat(document.get(list).findValues("core:sample_start").stream()
                            .map(JsonNode::asLong))
                    .isSorted();
        }
        return document;
    }
}
