package gridstep.format.pypower;

import gridstep.format.matlab.Expression;
import gridstep.format.matlab.Expression.Reference;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the parser knows about a file's names. In Python two names can share one array, and a function can change its
 * argument; in the tree they cannot. So whatever could change in such a way is reported, to be made unknown.
 */
final class PythonNames {
    private static final Set<String> PURE = Set.of(
            "print",
            "len",
            "range",
            "int",
            "str",
            "sum",
            "min",
            "max",
            "round",
            "format",
            "keys",
            "arange",
            "zeros",
            "ones",
            "vstack",
            "hstack",
            "concatenate",
            "astype",
            "tolist");

    private final Set<String> assigned = new HashSet<>();
    private final Set<Reference> lists = new HashSet<>();
    private final Map<Reference, Set<Reference>> aliases = new HashMap<>();
    private final Set<Reference> invalidated = new LinkedHashSet<>();

    Expression read(String name) {
        return Translation.predefined(name)
                .filter(constant -> !assigned.contains(name))
                .orElseGet(() -> Translation.variable(name));
    }

    /** From here on, the name is the file's own. */
    void declare(String name) {
        assigned.add(name);
    }

    boolean isList(Expression value) {
        return value instanceof Expression.Brackets brackets
                ? !Translation.isCopy(brackets)
                : value instanceof Reference && lists.contains(value);
    }

    void passedTo(String function, List<Expression> arguments) {
        if (!PURE.contains(function) && !Translation.isKnown(function)) {
            for (Expression argument : arguments) {
                if (argument instanceof Reference reference) {
                    invalidated.add(path(reference));
                    invalidateAliases(path(reference));
                }
            }
        }
    }

    /** @param inPlace whether the statement updates its target, as {@code *=} does */
    void assigned(Reference target, Expression value, boolean inPlace) {
        Reference path = path(target);
        if (inPlace || !path.equals(target)) {
            invalidateAliases(path);
            return;
        }
        if (!target.selectors().isEmpty()) {
            invalidateAliases(prefix(target, target.selectors().size() - 1));
        }
        bind(target, value);
    }

    /** What the statement just parsed may have changed, beside its own target. */
    List<Reference> takeInvalidated() {
        List<Reference> taken = List.copyOf(invalidated);
        invalidated.clear();
        return taken;
    }

    private void bind(Reference target, Expression value) {
        if (isList(value)) {
            lists.add(target);
        } else {
            lists.remove(target);
        }
        share(target, value);
    }

    private void share(Reference target, Expression value) {
        if (value instanceof Reference source && Translation.isVariable(source) && !isElement(source)) {
            aliases.computeIfAbsent(target, key -> new HashSet<>()).add(path(source));
            aliases.computeIfAbsent(path(source), key -> new HashSet<>()).add(target);
        } else if (value instanceof Expression.Brackets list && isList(list)) {
            list.rows().forEach(row -> row.items().forEach(item -> share(target, item)));
        } else if (value instanceof Expression.Structure structure) {
            for (int i = 0; i < structure.pairs().size(); i += 2) {
                if (structure.pairs().get(i) instanceof Expression.Constant key
                        && Translation.select(target, new Expression.Field(key)) instanceof Reference field) {
                    bind(field, structure.pairs().get(i + 1));
                }
            }
        }
    }

    private void invalidateAliases(Reference changed) {
        Set<Reference> seen = new HashSet<>();
        Deque<Reference> open = new ArrayDeque<>(List.of(changed));
        IntStream.rangeClosed(0, changed.selectors().size()).forEach(length -> seen.add(prefix(changed, length)));
        while (!open.isEmpty()) {
            Reference next = open.pop();
            for (int length = 0; length <= next.selectors().size(); length++) {
                for (Reference alias : aliases.getOrDefault(prefix(next, length), Set.of())) {
                    if (seen.add(alias)) {
                        invalidated.add(alias);
                        open.add(alias);
                    }
                }
            }
        }
    }

    /** Without a slice, subscripts give a copy; with one, a view. */
    private static boolean isElement(Reference reference) {
        return reference.selectors().stream()
                .anyMatch(selector -> selector instanceof Expression.Subscripts subscripts
                        && subscripts.items().stream().allMatch(Expression.Binary.class::isInstance));
    }

    /** The variable and its keys, without subscripts. */
    private static Reference path(Reference reference) {
        return prefix(reference, (int) reference.selectors().stream()
                .takeWhile(Expression.Field.class::isInstance)
                .count());
    }

    private static Reference prefix(Reference reference, int length) {
        return new Reference(reference.name(), reference.selectors().subList(0, length));
    }
}
