package dev.breakline.alerts.internal.deliver;

import dev.breakline.alerts.internal.words.message.Message;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A message's text for a chat. Chats turn text into links, mentions and markup everywhere but in code, so anything that
 * is not a plain word, number or time is marked as code.
 *
 * @param code where those words are, in UTF-16 units
 */
record ChatText(String text, List<MatchResult> code) {
    /** Telegram ignores any further ones. */
    private static final int MOST_CODE = 100;

    private static final String WORD = "[\\p{L}\\p{N}]+(?:-[\\p{L}\\p{N}]+)*";
    private static final String NUMBER = "[+-]?\\d[\\d,]*(?:\\.\\d+)?(?:e[+-]\\d+)?%?";
    private static final String CLOCK = "[+-]?\\d\\d(?::\\d\\d){1,2}";
    private static final String SIGN = "[•…⚡⚪🔵🟠🔴📋]";
    private static final Pattern RISKY =
            Pattern.compile("(?<!\\S)(?!(?:" + String.join("|", WORD, NUMBER, CLOCK, SIGN) + ")[.,:;]?(?!\\S))\\S+");

    static ChatText of(Message message, int longest) {
        String text = (message.signedHeadline() + "\n" + message.details()).strip();
        int end = RISKY.matcher(text)
                .results()
                .skip(MOST_CODE - 1)
                .mapToInt(MatchResult::start)
                .findFirst()
                .orElse(text.length());
        if (end < text.length() || end > longest) {
            int cut = Math.min(end, longest - 2);
            text = text.substring(0, Character.isLowSurrogate(text.charAt(cut)) ? cut - 1 : cut) + " …";
        }
        return new ChatText(text, RISKY.matcher(text).results().toList());
    }

    /** With the code between backticks, which makes it at most 200 characters longer. */
    String markdown() {
        // Nothing escapes a backtick inside code, so it becomes its look-alike.
        return RISKY.matcher(text)
                .replaceAll(word -> Matcher.quoteReplacement("`" + word.group().replace('`', 'ˋ') + "`"));
    }
}
