package org.tussle.gui.widgets;

import java.util.Optional;
import java.util.function.Function;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;

/** Answers the latest of a stream of questions on a thread of its own, so that the windows never wait. Ask on Swing's thread. */
public final class Background<Q, A> {
    private final Function<Q, A> work;
    private final Runnable onAnswer;
    private @Nullable Q wanted;
    private @Nullable Q answered;
    private @Nullable A answer;
    private String failure = "";
    private boolean busy;

    public Background(Function<Q, A> work, Runnable onAnswer) {
        this.work = work;
        this.onAnswer = onAnswer;
    }

    /** The answer if it is ready, and otherwise nothing, while it is worked out. */
    public Optional<A> ask(Q question) {
        wanted = question;
        if (question.equals(answered)) {
            return latest();
        }
        if (!busy) {
            busy = true;
            Thread thread = new Thread(() -> solve(question), "tussle-background");
            thread.setDaemon(true);
            thread.start();
        }
        return Optional.empty();
    }

    /** The last answer, perhaps to an earlier question. */
    public Optional<A> latest() {
        return Optional.ofNullable(answer);
    }

    /** Why the last question has no answer, if it has none. */
    public String failure() {
        return failure;
    }

    private void solve(Q question) {
        try {
            A found = work.apply(question);
            SwingUtilities.invokeLater(() -> settle(question, found, ""));
        } catch (RuntimeException refused) {
            SwingUtilities.invokeLater(() -> settle(question, null, Dialogs.words(refused)));
        }
    }

    private void settle(Q question, @Nullable A found, String why) {
        answered = question;
        answer = found;
        failure = why;
        busy = false;
        if (wanted != null) {
            ask(wanted);
        }
        onAnswer.run();
    }
}
