/* An open model: its terminals, its history of edits and its file. Use it from one thread at a
 * time.
 *
 * Signals:
 *   changed (GPtrArray *terminals, gboolean restructured)
 *     After an edit, an undo or a redo. @terminals are the FitTerminal whose own data changed.
 *     @restructured says that types were created, removed or assigned.
 *   requirements-changed ()
 *     Every form, and every finding, may now be different. See fit-document-requirements.h.
 *   links-changed ()
 *     See fit-document-links.h.
 *   rooms-inferred (GPtrArray *terminals)
 *     The inferred_space of these FitTerminal has changed.
 *   saved ()
 * Read-only properties, with notification: path, modified, can-undo, can-redo. */

#pragma once

#include <gio/gio.h>

#include "base/fit-file.h"
#include "model/document/fit-change-set.h"
#include "model/document/fit-terminal.h"

G_BEGIN_DECLS

#define FIT_TYPE_DOCUMENT (fit_document_get_type ())
G_DECLARE_FINAL_TYPE (FitDocument, fit_document, FIT, DOCUMENT, GObject)

/* @encoding is NULL to work it out. Pass a FitProgress as @cancellable to follow the work. */
FitDocument *fit_document_open (const char *path, const char *encoding, GCancellable *cancellable,
                                GError **error);
/* A document with no file yet. */
FitDocument *fit_document_new_from_bytes (GBytes *bytes, const char *encoding, GError **error);
/* The document as it is now, without its history or its file, for another thread to read or to try
 * edits on. Its terminals have the same keys. They are found when first asked for, so the clone
 * itself is cheap. */
FitDocument *fit_document_clone (FitDocument *self);
/* A clone without any edits, saved or not: the document as it was opened. */
FitDocument *fit_document_clone_as_opened (FitDocument *self);
/* A clone that knows what is unsaved, for a long edit in another thread. */
FitDocument *fit_document_clone_for_editing (FitDocument *self);
/* Makes all the edits of such a @clone one step of @self. Fails if @self was edited since it was
 * cloned. The clone is then good only for g_object_unref(). */
gboolean fit_document_take_over (FitDocument *self, FitDocument *clone, GError **error);
/* Does now what the first form and the first edit would have to do, for a document and all its
 * clones. Call it on a clone, in a thread. */
void fit_document_warm_up (FitDocument *self);
/* The example building, with no file yet. */
FitDocument *fit_document_new_example (void);
/* The text that a save would write, never zipped. */
GBytes *fit_document_to_bytes (FitDocument *self, GError **error);

/* Absolute, or NULL before the first save of a document without a file. */
const char *fit_document_get_path (FitDocument *self);
/* For reading. Only the edits of model/ may change them. */
FitRecords *fit_document_get_records (FitDocument *self);
FitVersion fit_document_get_version (FitDocument *self);
/* As the file's header has it. */
const char *fit_document_get_schema_name (FitDocument *self);
/* The encoding that Fitout had to guess for the file's text, or NULL if there was no doubt. */
const char *fit_document_get_guessed_encoding (FitDocument *self);
/* A sentence on the records that were needed and could not be read, or NULL if there are none. */
char *fit_document_describe_damage (FitDocument *self);
/* A sentence if the file has several projects that disagree on units, or else NULL. */
const char *fit_document_describe_conflicting_units (FitDocument *self);

/* Of FitTerminal: types, then occurrences, then candidates. Valid until the next restructuring. */
const GPtrArray *fit_document_get_terminals (FitDocument *self);
/* Of those, the types and the terminals that have none, in the same order. */
const GPtrArray *fit_document_get_top_terminals (FitDocument *self);
/* Of FitTerminal, likewise: the elements that are no terminals but could be made ones, and the
 * generic types, which have those and candidates as their occurrences. */
const GPtrArray *fit_document_get_others (FitDocument *self);
const GPtrArray *fit_document_get_generic_types (FitDocument *self);
/* Without finding where they are. */
guint fit_document_count_others (FitDocument *self);
/* By FitTerminal.key. NULL if there is none. */
FitTerminal *fit_document_lookup (FitDocument *self, const char *key);
/* Likewise, but the others and the generic types too. */
FitTerminal *fit_document_lookup_any (FitDocument *self, const char *key);
FitTerminal *fit_document_lookup_any_record (FitDocument *self, guint64 record);
/* Of FitTerminal: those of the @keys that it has. */
GPtrArray *fit_document_lookup_all (FitDocument *self, GStrv keys);
/* Of FitTerminal, gone or not: all that have @global_id, if several do; else NULL. None has it as
 * its key. */
const GPtrArray *fit_document_find_namesakes (FitDocument *self, const char *global_id);
/* Whether @id is a terminal's key or GlobalId. */
gboolean fit_document_knows_id (FitDocument *self, const char *id);
/* By FitTerminal.record. NULL if there is none. */
FitTerminal *fit_document_lookup_record (FitDocument *self, guint64 record);
/* The names of the terminal's systems, or of those of a type's occurrences: sorted, NULL-terminated
 * and never NULL. Equal lists have one address, which lasts as long as the document. */
const char *const *fit_document_get_systems (FitDocument *self, const FitTerminal *terminal);
/* Those with commas between them, or "". */
char *fit_document_dup_systems (FitDocument *self, const FitTerminal *terminal);
/* "Systems: Cold water, Waste", with no more than a few of them; or "". */
char *fit_document_describe_systems (FitDocument *self, const FitTerminal *terminal);
gboolean fit_document_has_systems (FitDocument *self);
/* Whether the file itself has any. */
gboolean fit_document_has_rooms (FitDocument *self);
/* The names of the file's materials, organisations or documents, sorted, to pick from. */
GStrv fit_document_list_names (FitDocument *self, const FitDataType *type);

/* Edits (see fit-edit.h) between begin and commit are one step to undo. These nest. If commit
 * fails, or after rollback, the document is as it was at the matching begin. */
void fit_document_begin (FitDocument *self);
gboolean fit_document_commit (FitDocument *self, GError **error);
void fit_document_rollback (FitDocument *self);
/* Commits if the edits have @succeeded and the records have no error to give, and otherwise rolls
 * back. Returns whether it committed. */
gboolean fit_document_end (FitDocument *self, gboolean succeeded, GError **error);

gboolean fit_document_can_undo (FitDocument *self);
gboolean fit_document_can_redo (FitDocument *self);
/* Each returns the first terminal that the step concerns, or NULL. */
FitTerminal *fit_document_undo (FitDocument *self);
FitTerminal *fit_document_redo (FitDocument *self);

gboolean fit_document_is_modified (FitDocument *self);
/* What has changed since the file was opened or last saved. */
const FitChangeSet *fit_document_get_unsaved_changes (FitDocument *self);

G_END_DECLS
