import access from "./access.json";
import account from "./account.json";
import audit from "./audit.json";
import changes from "./changes.json";
import common from "./common.json";
import console from "./console.json";
import core from "./core.json";
import directory from "./directory.json";
import editor from "./editor.json";
import files from "./files.json";
import history from "./history.json";
import home from "./home.json";
import links from "./links.json";
import notifications from "./notifications.json";
import people from "./people.json";
import request from "./request.json";
import requests from "./requests.json";
import reviews from "./reviews.json";
import server from "./server.json";
import shell from "./shell.json";
import sql from "./sql.json";
import sso from "./sso.json";
import tokens from "./tokens.json";

export const en = {
  access,
  account,
  audit,
  changes,
  common,
  console,
  core,
  directory,
  editor,
  files,
  history,
  home,
  links,
  notifications,
  people,
  request,
  requests,
  reviews,
  server,
  shell,
  sql,
  sso,
  tokens,
};
