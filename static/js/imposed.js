// Choosing a category offers its imposed load. A figure that the engineer has typed is left alone.

export function offerImposed(field, category, offers) {
  const wasOffered = field.value === field.dataset.offered || (!field.dataset.offered && Object.values(offers).includes(field.value) && field.value === field.defaultValue);
  if (field.value.trim() && !wasOffered) return;
  // With no figure for the new category, the old one's must not stay.
  field.value = offers[category] ?? "";
  field.dataset.offered = field.value;
}
