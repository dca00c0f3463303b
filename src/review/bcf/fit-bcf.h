/* A BCF file in memory, as the bytes of its members. Only a member that has to change is ever
 * written anew. Every name here is a relative path that stays within the archive. */

#pragma once

#include "base/fit-file.h"
#include "review/bcf/fit-bcf-version.h"
#include "review/bcf/fit-tree.h"

G_BEGIN_DECLS

#define FIT_BCF_MARKUP "markup.bcf"
#define FIT_BCF_VIEWPOINT "viewpoint.bcfv"
#define FIT_BCF_SNAPSHOT "snapshot.png"
#define FIT_BCF_VERSION_FILE "bcf.version"
#define FIT_BCF_PROJECT "project.bcfp"
#define FIT_BCF_DOCUMENTS "documents.xml"
#define FIT_BCF_EXTENSIONS_2_1 "extensions.xsd"
#define FIT_BCF_EXTENSIONS_3_0 "extensions.xml"
/* The purpose in the tag of a topic that holds a terminal's comments and verdicts */
#define FIT_BCF_PURPOSE_REVIEW "review"

typedef struct
{
  char *folder;
  GTree *files; /* name within the folder → GBytes; always has the markup */
} FitBcfTopic;

typedef struct
{
  FitBcfVersion version;
  GTree *topics;      /* GUID in lower case → FitBcfTopic */
  GTree *files;       /* name → GBytes, for all outside the topics */
  GTree *undeclared;  /* see fit-bcf-vocabulary.h */
  GPtrArray *notices; /* sentences for the user */
} FitBcf;

FitBcf *fit_bcf_new (FitBcfVersion version);
/* Without the notices. */
FitBcf *fit_bcf_copy (const FitBcf *self);
void fit_bcf_free (FitBcf *self);
/* Once, however often it is said. */
void fit_bcf_add_notice (FitBcf *self, const char *sentence);
void fit_bcf_add_notices_of (FitBcf *self, const FitBcf *other);

FitBcfTopic *fit_bcf_add_topic (FitBcf *self, const char *guid, const char *folder);
/* Of @topic or, for NULL, those outside the topics. NULL if it is missing or damaged. */
xmlDoc *fit_bcf_load (const FitBcf *self, const FitBcfTopic *topic, const char *name);
/* Puts the markup in its schema's order first. */
void fit_bcf_store_markup (FitBcf *self, FitBcfTopic *topic, xmlDoc *markup);
/* Mentions the viewpoint and snapshot that have the usual names, in the form of 2.1. */
void fit_bcf_list_viewpoint (const FitBcfTopic *topic, xmlDoc *markup);

void fit_bcf_files_put (GTree *files, const char *name, GBytes *contents);
void fit_bcf_files_put_tree (GTree *files, const char *name, xmlDoc *document);
/* Under a name made from its contents, if @name holds something else. Gives the name used. */
char *fit_bcf_files_put_beside (GTree *files, const char *name, GBytes *contents);
/* The name under which @files has what a markup calls @reference, or NULL. */
const char *fit_bcf_files_find (GTree *files, const char *reference);

/* As fit_file_read(), but it reads little of a file that is plainly no BCF. */
GBytes *fit_bcf_read_bytes (const char *path, FitFileStamp *stamp, GCancellable *cancellable,
                            GError **error);
/* BCF 1.0 and 2.0 become 2.1, and their forms in a later file become that file's. */
FitBcf *fit_bcf_read (GBytes *archive, GCancellable *cancellable, GError **error);
/* The stamps are as for fit_atomic_file_commit(). */
gboolean fit_bcf_write (FitBcf *self, const char *path, const FitFileStamp *expected,
                        FitFileStamp *written, GCancellable *cancellable, GError **error);
/* Says in a notice what the other version has no place for. */
void fit_bcf_convert (FitBcf *self, FitBcfVersion version);
/* Returns whether @self gained anything. */
gboolean fit_bcf_merge (FitBcf *self, const FitBcf *other);

#define FIT_FOR_EACH_NODE(node, tree)                                                              \
  for (GTreeNode * (node) = g_tree_node_first (tree); (node) != NULL;                              \
       (node) = g_tree_node_next (node))

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitBcf, fit_bcf_free)

G_END_DECLS
