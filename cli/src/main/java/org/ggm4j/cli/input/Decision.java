package org.ggm4j.cli.input;

/** One thing that was settled about a file, such as its separator, and why. */
public record Decision(String topic, String value, String reason) {
    /** Returns a decision that the user made with a flag, or else one that was made for this reason. */
    public static Decision of(String topic, String value, boolean given, String flag, String reason) {
        return new Decision(topic, value, given ? "given by " + flag : reason + "; " + flag + " overrules");
    }
}
