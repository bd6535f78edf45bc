package dev.breakline.cli.internal.reload;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EditTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {bar: 1m}                    | {bar: 5m}                            | bar is now 5m
            {bar: 1m, port: 1}           | {port: 1}                            | bar was removed
            {sources: [A, B]}            | {sources: [B, C]}                    | sources gains C and loses A
            {routes: {a: {}}}            | {routes: {a: {}, b: {digest: 1}}}    | routes.b was added
            {routes: {a: {}}}            | {routes: {a: "https://host/secret"}} | routes.a was changed
            {symbols: {A: {}, "*": {}}}  | {symbols: {"*": {}, A: {}}}          | symbols was changed
            """)
    void saysWhatChangedAndShowsNoUrl(String before, String after, String words) throws IOException {
        var yaml = new YAMLMapper();

        assertThat(Edit.between(yaml.readTree(before), yaml.readTree(after)))
                .map(edit -> edit.words(true))
                .containsExactly(words);
    }
}
