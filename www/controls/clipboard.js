// Copying a box's text.

/**
 * @param {HTMLInputElement | HTMLTextAreaElement} box
 * @returns {Promise<string>} what to tell the user
 */
export async function copyFrom(box) {
  box.select();
  try {
    // The old way first: it works in a sandbox and without HTTPS, where the new one is refused.
    if (!document.execCommand("copy")) await navigator.clipboard.writeText(box.value);
    return "Copied.";
  } catch {
    return "Selected. Copy it with Ctrl+C or ⌘C.";
  }
}
