#include "review/bcf/fit-bcf-dialect.h"

#include "base/fit-i18n.h"
#include "review/bcf/fit-markup.h"

#define UNKNOWN "Unknown"
#define STAND_IN "StandIn"
#define MIN_FIELD_OF_VIEW_2_1 45
#define MAX_FIELD_OF_VIEW_2_1 60

static void
stash (FitBcf *bcf, xmlNode *element, const char *name, const char *value)
{
  g_autofree char *notice = NULL;

  if (value == NULL)
    return;
  fit_tree_stash (element, name, value);
  notice = g_strdup_printf (
      _ ("BCF %s has no place for some values of “%s”. They stay in the file as XML "
         "comments, which other tools ignore."),
      fit_bcf_version_get_name (bcf->version), name);
  fit_bcf_add_notice (bcf, notice);
}

static void
stash_child (FitBcf *bcf, xmlNode *parent, const char *name)
{
  xmlNode *child = fit_xml_first (parent, name);
  g_autofree char *text = fit_tree_dup_text (parent, name);
  g_autofree char *guid = fit_xml_dup_attribute (child, "Guid");

  stash (bcf, parent, name, text != NULL ? text : guid);
  fit_tree_remove (child);
}

static void
require_text (xmlNode *parent, const char *name)
{
  g_autofree char *text = fit_tree_dup_text (parent, name);

  if (parent != NULL && text == NULL)
    fit_tree_set (parent, name, UNKNOWN);
}

static void
require_attribute (xmlNode *element, const char *name, const char *fallback)
{
  g_autofree char *value = fit_xml_dup_attribute (element, name);

  if (element != NULL && (value == NULL || *g_strstrip (value) == '\0'))
    fit_tree_set_attribute (element, name, fallback);
}

/* One that is missing or malformed is made from the element's text. */
static void
require_guid (xmlNode *element)
{
  g_autofree char *guid = fit_markup_dup_guid (element);
  g_autofree char *given = guid == NULL ? fit_xml_dup_attribute (element, "Guid") : NULL;

  if (element == NULL)
    return;
  if (guid == NULL && given == NULL)
    given = fit_xml_dup_text (element);
  if (guid == NULL)
    guid = fit_markup_derive_guid ("missing", given != NULL ? given : "");
  fit_tree_set_attribute (element, "Guid", guid);
}

/* Visits each element after its children, so @visit may remove it. */
static void
walk (FitBcf *bcf, xmlNode *parent, void (*visit) (FitBcf *, xmlNode *))
{
  xmlNode *next;

  for (xmlNode *child = xmlFirstElementChild (parent); child != NULL; child = next)
    {
      next = xmlNextElementSibling (child);
      walk (bcf, child, visit);
      visit (bcf, child);
    }
}

static void
respell (FitBcf *bcf, xmlNode *element)
{
  /* 3.0 allows these to be missing, but not blank. */
  static const char *const optional[] = {
    "AssignedTo",     "AuthoringToolId",   "Comment",  "Description", "Filename",      "Label",
    "ModifiedAuthor", "OriginatingSystem", "Priority", "Reference",   "ReferenceLink", "Snapshot",
    "Stage",          "Viewpoint",         NULL,
  };
  gboolean is_3_0 = bcf->version == FIT_BCF_3_0;
  const char *other_name = is_3_0 ? "isExternal" : "IsExternal";
  g_autofree char *external = fit_xml_dup_attribute (element, other_name);
  g_autofree char *text = NULL;

  if (external != NULL)
    {
      fit_tree_set_attribute (element, other_name, NULL);
      fit_tree_set_attribute (element, is_3_0 ? "IsExternal" : "isExternal", external);
    }
  if (!is_3_0 || element->properties != NULL || xmlFirstElementChild (element) != NULL ||
      !g_strv_contains (optional, (const char *) element->name))
    return;
  text = fit_xml_dup_text (element);
  if (text == NULL || *g_strstrip (text) == '\0')
    fit_tree_remove (element);
}

static void
translate_comments (FitBcf *bcf, xmlDoc *markup)
{
  g_autoptr (GPtrArray) comments = fit_markup_list (markup, FIT_MARKUP_COMMENTS);

  for (guint i = 0; i < comments->len; i++)
    {
      xmlNode *comment = comments->pdata[i];

      require_guid (comment);
      require_guid (fit_xml_first (comment, "Viewpoint"));
      if (fit_xml_first (comment, "Date") == NULL)
        fit_markup_set_time (comment, "Date", 0);
      if (bcf->version == FIT_BCF_3_0)
        require_text (comment, "Author");
      else
        {
          fit_tree_ensure (comment, "Author");
          fit_tree_ensure (comment, "Comment");
        }
    }
}

void
fit_bcf_translate_markup (FitBcf *bcf, xmlDoc *markup)
{
  static const FitMarkupList with_guids[] = { FIT_MARKUP_RELATED, FIT_MARKUP_VIEWPOINTS,
                                              FIT_MARKUP_DOCUMENTS };
  xmlNode *topic = fit_markup_get_topic (markup);
  xmlNode *snippet = fit_xml_first (topic, "BimSnippet");
  g_autofree char *number = NULL;

  fit_markup_rearrange (markup, bcf->version);
  walk (bcf, fit_tree_root (markup), respell);
  translate_comments (bcf, markup);
  for (gsize l = 0; l < G_N_ELEMENTS (with_guids); l++)
    {
      g_autoptr (GPtrArray) items = fit_markup_list (markup, with_guids[l]);

      for (guint i = 0; i < items->len; i++)
        require_guid (items->pdata[i]);
    }
  require_guid (topic);
  require_text (topic, "Title");
  require_text (topic, "CreationAuthor");
  if (fit_xml_first (topic, "CreationDate") == NULL)
    fit_markup_set_time (topic, "CreationDate", 0);

  if (bcf->version == FIT_BCF_2_1)
    {
      number = fit_xml_dup_attribute (topic, "ServerAssignedId");
      stash (bcf, topic, "ServerAssignedId", number);
      fit_tree_set_attribute (topic, "ServerAssignedId", NULL);
      return;
    }
  number = fit_tree_unstash (topic, "ServerAssignedId");
  if (number != NULL)
    fit_tree_set_attribute (topic, "ServerAssignedId", number);
  require_attribute (topic, "TopicType", "Issue");
  require_attribute (topic, "TopicStatus", "Open");
  require_attribute (snippet, "SnippetType", UNKNOWN);
  require_text (snippet, "Reference");
  require_text (snippet, "ReferenceSchema");
  fit_tree_order (snippet, (const char *[]){ "Reference", "ReferenceSchema", NULL });
}

static void
add_vector (xmlNode *parent, const char *name, FitVector vector)
{
  static const char *const axes[] = { "X", "Y", "Z" };
  const double parts[] = { vector.x, vector.y, vector.z };
  xmlNode *element = fit_tree_add (parent, name, NULL);
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (gsize i = 0; i < G_N_ELEMENTS (axes); i++)
    fit_tree_add (element, axes[i], g_ascii_formatd (digits, sizeof digits, "%.12g", parts[i]));
}

void
fit_bcf_add_camera (xmlDoc *viewpoint, const FitBcfCamera *camera)
{
  xmlNode *element = fit_tree_add (fit_tree_root (viewpoint), "PerspectiveCamera", NULL);

  add_vector (element, "CameraViewPoint", camera->position);
  add_vector (element, "CameraDirection", camera->direction);
  add_vector (element, "CameraUpVector", camera->up);
  fit_tree_add (element, "FieldOfView", G_STRINGIFY (MAX_FIELD_OF_VIEW_2_1));
}

static void
move_all (xmlNode *from, const char *name, xmlNode *to)
{
  g_autoptr (GPtrArray) children = fit_tree_list (from, name);

  for (guint i = 0; i < children->len; i++)
    fit_tree_move (children->pdata[i], to);
}

static void
wrap (xmlNode *parent, const char *name, const char *wrapper)
{
  if (fit_xml_first (parent, name) != NULL)
    move_all (parent, name, fit_tree_ensure (parent, wrapper));
}

static void
remove_if_empty (xmlNode *element)
{
  if (element != NULL && xmlFirstElementChild (element) == NULL)
    fit_tree_remove (element);
}

static void
unwrap (xmlNode *parent, const char *name, const char *wrapper)
{
  move_all (fit_xml_first (parent, wrapper), name, parent);
  remove_if_empty (fit_xml_first (parent, wrapper));
}

static void
respell_bitmaps (xmlNode *root, const char *from, const char *to,
                 char *(*change_case) (const char *, gssize))
{
  FIT_FOR_EACH_CHILD (bitmap, root, "Bitmap")
  {
    g_autofree char *format = fit_tree_dup_text (bitmap, from);
    g_autofree char *respelt = format != NULL ? change_case (format, -1) : NULL;

    if (respelt != NULL)
      fit_tree_rename (fit_tree_set (bitmap, from, respelt), to);
  }
}

static void
translate_camera_to_3_0 (FitBcf *bcf, xmlDoc *viewpoint)
{
  /* 3.0 insists on a camera. This one looks down on the origin from the south-west. */
  static const FitBcfCamera overview = { { -20, -20, 20 },
                                         { 0.57735026919, 0.57735026919, -0.57735026919 },
                                         { 0.408248290464, 0.408248290464, 0.816496580928 } };
  xmlNode *root = fit_tree_root (viewpoint);
  xmlNode *orthogonal = fit_xml_first (root, "OrthogonalCamera");
  xmlNode *camera = fit_xml_first (root, "PerspectiveCamera");
  g_autofree char *ratio = NULL;
  g_autofree char *angle = NULL;

  if (camera == NULL && orthogonal == NULL)
    {
      fit_bcf_add_camera (viewpoint, &overview);
      camera = fit_xml_first (root, "PerspectiveCamera");
      fit_tree_stash (camera, STAND_IN, "true");
    }
  else if (camera == NULL)
    camera = orthogonal;
  else if (orthogonal != NULL)
    {
      fit_tree_remove (orthogonal);
      fit_bcf_add_notice (bcf, _ ("BCF 3.0 allows one camera in a viewpoint. Where there were two, "
                                  "the orthogonal one is left out."));
    }
  ratio = fit_tree_unstash (camera, "AspectRatio");
  angle = fit_tree_unstash (camera, "FieldOfView");
  if (angle != NULL)
    fit_tree_set (camera, "FieldOfView", angle);
  if (fit_xml_first (camera, "AspectRatio") == NULL)
    fit_tree_add (camera, "AspectRatio", ratio != NULL ? ratio : "1");
}

static void
translate_camera_to_2_1 (FitBcf *bcf, xmlNode *camera)
{
  g_autofree char *stand_in = fit_tree_unstash (camera, STAND_IN);
  g_autofree char *angle = fit_tree_dup_text (camera, "FieldOfView");
  double degrees = angle != NULL ? g_ascii_strtod (angle, NULL) : MAX_FIELD_OF_VIEW_2_1;

  if (stand_in != NULL)
    {
      fit_tree_remove (camera);
      return;
    }
  stash_child (bcf, camera, "AspectRatio");
  if (degrees < MIN_FIELD_OF_VIEW_2_1 || degrees > MAX_FIELD_OF_VIEW_2_1)
    {
      stash (bcf, camera, "FieldOfView", angle);
      fit_tree_set (camera, "FieldOfView",
                    degrees < MIN_FIELD_OF_VIEW_2_1 ? G_STRINGIFY (MIN_FIELD_OF_VIEW_2_1)
                                                    : G_STRINGIFY (MAX_FIELD_OF_VIEW_2_1));
    }
}

static void
translate_components_to_2_1 (xmlNode *components)
{
  xmlNode *visibility = fit_xml_first (components, "Visibility");

  /* 2.1 needs a visibility, and gives it no default. */
  require_attribute (fit_tree_ensure (components, "Visibility"), "DefaultVisibility",
                     visibility != NULL ? "false" : "true");
  fit_tree_move (fit_xml_first (visibility, "ViewSetupHints"), components);
  FIT_FOR_EACH_CHILD (colour, fit_xml_first (components, "Coloring"), "Color")
  {
    g_autofree char *code = fit_xml_dup_attribute (colour, "Color");
    g_autofree char *upper = code != NULL ? g_ascii_strup (code, -1) : NULL;

    fit_tree_set_attribute (colour, "Color", upper);
    unwrap (colour, "Component", "Components");
  }
  remove_if_empty (fit_xml_first (visibility, "Exceptions"));
  remove_if_empty (fit_xml_first (components, "Selection"));
  remove_if_empty (fit_xml_first (components, "Coloring"));
}

void
fit_bcf_translate_viewpoint (FitBcf *bcf, xmlDoc *viewpoint)
{
  xmlNode *root = fit_tree_root (viewpoint);
  xmlNode *components = fit_xml_first (root, "Components");

  require_guid (root);
  walk (bcf, root, respell);
  if (bcf->version == FIT_BCF_3_0)
    {
      if (fit_xml_first (components, "ViewSetupHints") != NULL)
        move_all (components, "ViewSetupHints", fit_tree_ensure (components, "Visibility"));
      FIT_FOR_EACH_CHILD (colour, fit_xml_first (components, "Coloring"), "Color")
      wrap (colour, "Component", "Components");
      translate_camera_to_3_0 (bcf, viewpoint);
      respell_bitmaps (root, "Bitmap", "Format", g_ascii_strdown);
      wrap (root, "Bitmap", "Bitmaps");
    }
  else
    {
      if (components != NULL)
        translate_components_to_2_1 (components);
      translate_camera_to_2_1 (bcf, fit_xml_first (root, "OrthogonalCamera"));
      translate_camera_to_2_1 (bcf, fit_xml_first (root, "PerspectiveCamera"));
      remove_if_empty (fit_xml_first (root, "Lines"));
      unwrap (root, "Bitmap", "Bitmaps");
      respell_bitmaps (root, "Format", "Bitmap", g_ascii_strup);
    }
  fit_tree_order (fit_xml_first (components, "Visibility"),
                  (const char *[]){ "ViewSetupHints", "Exceptions", NULL });
  fit_tree_order (components, (const char *[]){ "ViewSetupHints", "Selection", "Visibility",
                                                "Coloring", NULL });
  fit_tree_order (root, (const char *[]){ "Components", "OrthogonalCamera", "PerspectiveCamera",
                                          "Lines", "ClippingPlanes", "Bitmap", "Bitmaps", NULL });
}

static void
rename_all (xmlNode *parent, const char *from, const char *to)
{
  g_autoptr (GPtrArray) children = fit_tree_list (parent, from);

  for (guint i = 0; i < children->len; i++)
    fit_tree_rename (children->pdata[i], to);
}

/* What a comment had before 2.1, besides a reference to its topic */
static const char *const old_comment_parts[] = { "VerbalStatus", "Status", "ReplyToComment", NULL };

gboolean
fit_bcf_has_old_forms (xmlDoc *document)
{
  g_autoptr (GPtrArray) comments = fit_markup_list (document, FIT_MARKUP_COMMENTS);
  xmlNode *topic = fit_markup_get_topic (document);

  for (guint i = 0; i < comments->len; i++)
    for (xmlNode *part = xmlFirstElementChild (comments->pdata[i]); part != NULL;
         part = xmlNextElementSibling (part))
      if (fit_tree_is_named (part, "Topic") ||
          g_strv_contains (old_comment_parts, (const char *) part->name))
        return TRUE;
  return fit_xml_first (fit_xml_first (topic, "DocumentReferences"), "ReferencedDocument") !=
             NULL ||
         xmlHasProp (fit_xml_first (topic, "RelatedTopics"), (const xmlChar *) "Guid") != NULL ||
         fit_xml_first (fit_xml_first (fit_tree_root (document), "Components"), "Component") !=
             NULL;
}

void
fit_bcf_modernise_markup (FitBcf *bcf, xmlDoc *markup)
{
  g_autoptr (GPtrArray) comments = fit_markup_list (markup, FIT_MARKUP_COMMENTS);

  /* In 3.0, these two names are back, for the lists. */
  if (bcf->version == FIT_BCF_2_1)
    {
      rename_all (fit_markup_get_topic (markup), "DocumentReferences", "DocumentReference");
      rename_all (fit_markup_get_topic (markup), "RelatedTopics", "RelatedTopic");
    }
  for (guint i = 0; i < comments->len; i++)
    {
      fit_tree_remove (fit_xml_first (comments->pdata[i], "Topic"));
      for (const char *const *part = old_comment_parts; *part != NULL; part++)
        stash_child (bcf, comments->pdata[i], *part);
    }
}

void
fit_bcf_modernise_viewpoint (xmlDoc *viewpoint)
{
  xmlNode *components = fit_xml_first (fit_tree_root (viewpoint), "Components");
  g_autoptr (GPtrArray) listed = fit_tree_list (components, "Component");
  xmlNode *selection, *visibility, *colouring;

  rename_all (fit_tree_root (viewpoint), "Bitmaps", "Bitmap");
  if (listed->len == 0)
    return;
  selection = fit_tree_ensure (components, "Selection");
  visibility = fit_tree_ensure (components, "Visibility");
  colouring = fit_tree_ensure (components, "Coloring");
  fit_tree_set_attribute (visibility, "DefaultVisibility", "true");
  for (guint i = 0; i < listed->len; i++)
    {
      xmlNode *component = listed->pdata[i];
      g_autofree char *selected = fit_xml_dup_attribute (component, "Selected");
      g_autofree char *visible = fit_xml_dup_attribute (component, "Visible");
      g_autofree char *code = fit_xml_dup_attribute (component, "Color");
      gboolean is_hidden = visible != NULL && !fit_tree_is_true (component, "Visible");
      gboolean is_selected = selected != NULL ? fit_tree_is_true (component, "Selected")
                                              : visible == NULL && code == NULL;

      fit_tree_set_attribute (component, "Selected", NULL);
      fit_tree_set_attribute (component, "Visible", NULL);
      fit_tree_set_attribute (component, "Color", NULL);
      if (is_selected)
        fit_tree_adopt (selection, component);
      if (is_hidden)
        fit_tree_adopt (fit_tree_ensure (visibility, "Exceptions"), component);
      if (code != NULL)
        fit_tree_set_attribute (
            fit_tree_adopt (fit_tree_add (colouring, "Color", NULL), component)->parent, "Color",
            code);
      fit_tree_remove (component);
    }
}
