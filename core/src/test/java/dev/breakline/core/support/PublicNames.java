package dev.breakline.core.support;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;

/** What a class promises to its users, spelt as in a release's names.txt. */
public final class PublicNames {
    private PublicNames() {}

    public static Stream<String> of(Class<?> type) {
        if (type.getPackageName().matches(".*\\.(internal|support)\\b.*")
                || !Modifier.isPublic(type.getModifiers() & type.getNestHost().getModifiers())) {
            return Stream.empty();
        }
        return Stream.<Member[]>of(type.getDeclaredConstructors(), type.getDeclaredFields(), type.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
                .map(member -> member instanceof Method method ? method.toGenericString() : member.toString())
                .map(member -> member.replaceAll("\\b(public |final |java\\.lang\\.|dev\\.breakline\\.)", ""));
    }
}
