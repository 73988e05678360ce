package org.ggm4j.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import picocli.CommandLine;

/** Lists a command's flags under headings, the common ones first. */
final class FlagList implements CommandLine.IHelpSectionRenderer {
    private static final String COMMON = "Common";
    private static final Set<String> COMMON_FLAGS = Set.of(
            "--out",
            "--method",
            "--lambda",
            "--columns",
            "--exclude",
            "--missing",
            "--bootstrap",
            "--by",
            "--permutations",
            "--help");

    /** The heading of each mixin's flags, in order. The command's own come last. */
    private static final List<Map.Entry<String, String>> HEADINGS = List.of(
            Map.entry("kind", "The kind of data"),
            Map.entry("input", "Reading the file"),
            Map.entry("model", "The method"),
            Map.entry("choice", "How many edges"),
            Map.entry("grid", "The values of lambda"),
            Map.entry("run", "Running"),
            Map.entry("host", "Where it runs"));

    @Override
    public String render(CommandLine.Help help) {
        CommandLine.Model.CommandSpec command = help.commandSpec();
        if (!command.mixins().containsKey("model")) {
            return help.optionList();
        }
        List<CommandLine.Model.OptionSpec> left = new ArrayList<>(command.options());
        StringBuilder text =
                new StringBuilder(section(help, COMMON, left, flag -> COMMON_FLAGS.contains(flag.longestName())));
        for (Map.Entry<String, String> heading : HEADINGS) {
            CommandLine.Model.CommandSpec mixin = command.mixins().get(heading.getKey());
            text.append(section(
                    help,
                    heading.getValue(),
                    left,
                    flag -> mixin != null && mixin.findOption(flag.longestName()) != null));
        }
        return text.append(section(help, "Other", left, flag -> true)).toString();
    }

    private static String section(
            CommandLine.Help help,
            String heading,
            List<CommandLine.Model.OptionSpec> left,
            Predicate<CommandLine.Model.OptionSpec> belongs) {
        List<CommandLine.Model.OptionSpec> flags = left.stream().filter(belongs).toList();
        left.removeIf(belongs);
        return flags.isEmpty() ? "" : String.format("%n%s:%n", heading) + help.optionListExcludingGroups(flags);
    }
}
