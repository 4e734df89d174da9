package org.regrasp.agent.console;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import java.nio.file.Path;
import org.regrasp.agent.testing.StandInServer;

/** The console or the participant's screen in a browser, worked by the words that a therapist sees. */
record StationPage(Page page) {
    Locator button(String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    void press(String... buttons) {
        for (String name : buttons) {
            button(name).click();
        }
    }

    void pressKey(String key) {
        page.keyboard().press(key);
    }

    void see(String text) {
        page.getByText(text).waitFor();
    }

    void awaitElement(String selector) {
        page.locator(selector).waitFor();
    }

    void photograph(String name) {
        page.screenshot(new Page.ScreenshotOptions()
                .setFullPage(true)
                .setPath(Path.of("target", "screenshots", name + ".png")));
    }

    void signIn(String password) {
        page.getByLabel("User name").fill(StandInServer.THERAPIST);
        page.getByLabel("Password").fill(password);
        pressKey("Enter");
    }

    void signInAndBegin(String participant) {
        signIn(StandInServer.PASSWORD);
        press("Begin session with " + participant);
    }

    StationPage openScreen() {
        return new StationPage(
                page.waitForPopup(() -> page.locator("#open-screen").click()));
    }

    void endSession() {
        press("End session…", "End session");
    }
}
