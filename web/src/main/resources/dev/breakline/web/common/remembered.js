// The reader's choices, kept by the browser.

/** Stores `choice`, if there is one, and returns the last one made. */
export function remembered(name, choice) {
  try {
    if (choice) localStorage.setItem(`breakline.${name}`, choice);
    return localStorage.getItem(`breakline.${name}`);
  } catch {
    return choice; // a page opened from disk may have no storage
  }
}
