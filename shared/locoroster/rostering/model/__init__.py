"""A problem as every search sees it. Each rule has its one home here: a link, a duty limit or a resource."""
