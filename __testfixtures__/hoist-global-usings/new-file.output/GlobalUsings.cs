// Copyright (c) Example.

global using System;
global using Shop.Models;
